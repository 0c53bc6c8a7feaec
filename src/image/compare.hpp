#pragma once

#include "image/image.hpp"

namespace burnish {

struct Difference {
    float mean = 0;  // in 8-bit levels
    float max = 0;
    Image8 heat_map;  // the size of the inputs
};

// Averages both in 3x3 blocks, maps them by 255 (x / (1 + x))^(1/2.2), and compares the blocks that are opaque in
// `reference`.
Difference compare_images(const Image& reference, const Image& image);

}  // namespace burnish
