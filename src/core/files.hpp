#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"

namespace burnish {

// Fails unless the path names a regular local file; gives its size.
std::size_t require_regular_file(const Path& file);

std::string read_file(const Path& file, std::size_t max_bytes = SIZE_MAX);

// Fails if write_file() would, for a reason that can be known now. It changes nothing.
void require_writable(const Path& file);

enum class Survives { process, power_cut };

// Writes the file whole or not at all, making its folder if need be. A link is written through.
void write_file(const Path& file, std::string_view bytes, Survives survives = Survives::process);

// Whether anything is there; a path that cannot be examined is not.
bool path_exists(const Path& path);
bool is_folder(const Path& path);

// What a folder holds, sorted, without hidden files. Empty for anything but a readable folder.
std::vector<Path> list_folder(const Path& folder);

// With links followed in both.
bool lies_within(const Path& file, const Path& folder);

// Lower case, with the dot.
std::string extension_of(const Path& file);

}  // namespace burnish
