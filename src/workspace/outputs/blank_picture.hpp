#pragma once

#include <string>

#include "scene/shot.hpp"

namespace burnish {

// For a picture that is empty, all black or all white, a warning with the likely cause. Empty for any other, for views
// of data, and where that is plainly what was asked for.
std::string blank_picture_warning(const Shot& shot, const Image8& picture);
std::string blank_picture_warning(const Shot& shot, const Image& radiance);

}  // namespace burnish
