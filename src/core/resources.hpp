#pragma once

#include "core/error.hpp"

namespace burnish {

// The folder that holds the bundled hdr/, materials/, models/ and scenes/: the nearest share/burnish above the binary.
Path resource_folder();

// The file of one weight of the font Inter, such as "Regular"; empty where that is not installed.
Path installed_font(std::string_view weight);

}  // namespace burnish
