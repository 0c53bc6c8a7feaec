#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <string>

#include "core/files.hpp"

namespace burnish {

// For a reader that takes a path. The file holds these bytes until the next call.
inline Path memory_file(const std::uint8_t* data, std::size_t size) {
    static const int file = memfd_create("fuzz", 0);
    if (ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) != ssize_t(size)) std::abort();
    return "/proc/self/fd/" + std::to_string(file);
}

}  // namespace burnish
