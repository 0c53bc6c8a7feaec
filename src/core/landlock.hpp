#pragma once

#include <vector>

#include "core/error.hpp"

// Has the kernel keep a thread, and the programs that it starts, to some folders. It needs no privilege.
namespace burnish {

// From Linux 5.13, unless it is switched off.
bool has_landlock();

// For good: the calling thread can open nothing but what lies in these. Those that do not exist are passed over.
// False, with errno set, if it cannot.
bool keep_thread_within(const std::vector<Path>& readable, const std::vector<Path>& writable);

}  // namespace burnish
