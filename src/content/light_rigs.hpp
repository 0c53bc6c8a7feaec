#pragma once

#include <string>
#include <vector>

#include "image/image.hpp"

// Studios of soft boxes, which are drawn as panoramas when they are asked for.
namespace burnish {

std::vector<std::string> light_rig_names();

// Empty for any other name.
Image draw_light_rig(const std::string& name);

}  // namespace burnish
