#pragma once

#include "image/image.hpp"

namespace burnish {

// The error, in levels, that a heat map shows in its hottest colour.
constexpr float heat_map_top = 20;

struct Difference {
    float mean = 0;  // in 8-bit levels
    float max = 0;
    Image8 heat_map;         // the size of the inputs; grey where nothing was compared
    std::size_t blocks = 0;  // how many were compared; with none, `mean` and `max` mean nothing
};

// Averages both in 3x3 blocks, maps them by 255 (x / (1 + x))^(1/2.2), and compares the blocks that are opaque in
// `reference`.
Difference compare_images(const Image& reference, const Image& image);

}  // namespace burnish
