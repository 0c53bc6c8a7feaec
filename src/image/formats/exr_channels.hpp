#pragma once

#include <array>
#include <string>
#include <vector>

namespace burnish {

// Of an OpenEXR file's channels, those that become red, green, blue and alpha; empty where there is none. Grey has
// only a red. Fails, listing them all, where none holds the picture or several layers might.
std::array<std::string, 4> picture_channels(const std::vector<std::string>& names);

}  // namespace burnish
