#pragma once

#include <vector>

#include "core/error.hpp"

// Kept in $XDG_STATE_HOME/burnish/recent, one a line. A list that cannot be read or written is no error.
namespace burnish {

std::vector<Path> read_recent_files();  // the latest first
void add_recent_file(const Path& file);

}  // namespace burnish
