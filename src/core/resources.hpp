#pragma once

#include "core/error.hpp"

namespace burnish {

// The folder that holds the bundled hdr/, materials/, models/ and scenes/.
Path resource_folder();

}  // namespace burnish
