#pragma once

#include <string>
#include <vector>

#include "image/image.hpp"

// Studios of soft boxes, which are drawn as panoramas when they are asked for.
namespace burnish {

constexpr float light_rig_azimuth = 30;  // of the camera that the boxes are placed for

std::vector<std::string> light_rig_names();

// Empty for any other name.
Image draw_light_rig(const std::string& name);

}  // namespace burnish
