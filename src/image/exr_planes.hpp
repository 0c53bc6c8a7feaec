#pragma once

#include <string>
#include <vector>

#include "image/image.hpp"

namespace burnish {

// One channel of an OpenEXR file, in rows from the top down.
struct ExrPlane {
    std::string name;
    std::vector<float> values;
};

// A file with just these channels, at full precision.
std::string encode_exr_planes(ivec2 size, const std::vector<ExrPlane>& planes);

}  // namespace burnish
