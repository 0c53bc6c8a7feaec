#pragma once

#include "core/error.hpp"

namespace burnish {

// The folder that holds the bundled hdr/, materials/, models/ and scenes/: the nearest share/burnish above the binary.
Path resource_folder();

// The folder that holds that share/, and libexec/ beside it, in a build tree or an installation.
Path installation_folder();

// Where the user's own files for Burnish go.
Path user_data_folder();

// The conda environment that our libraries were loaded from; empty where they are the system's.
Path conda_prefix();

// The file of one weight of the font Inter, such as "Regular"; empty where that is not installed.
Path installed_font(std::string_view weight);

}  // namespace burnish
