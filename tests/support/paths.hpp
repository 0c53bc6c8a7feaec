#pragma once

#include "core/error.hpp"

namespace burnish {

// CMake writes their definitions.
Path source_folder();
Path program_path();

}  // namespace burnish
