#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/error.hpp"

namespace burnish {

// Fails unless the path names a regular local file; gives its size.
std::size_t require_regular_file(const Path& file);

std::string read_file(const Path& file, std::size_t max_bytes = SIZE_MAX);

// Writes the file whole or not at all, making its folder if need be.
void write_file(const Path& file, std::string_view bytes);

// Lower case, with the dot.
std::string extension_of(const Path& file);

}  // namespace burnish
