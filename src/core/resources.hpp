#pragma once

#include "core/error.hpp"

namespace burnish {

// The folder that holds the bundled hdr/, materials/, models/ and scenes/: the nearest share/burnish above the binary.
Path resource_folder();

}  // namespace burnish
