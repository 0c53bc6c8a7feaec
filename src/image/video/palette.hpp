#pragma once

#include "image/image.hpp"

namespace burnish {

constexpr int clear_index = 255;  // stands for pixels that are less than half opaque

struct IndexedImage {
    std::vector<ivec3> palette;  // at most 255 colours
    Pixels<std::uint8_t> indices;
};

// Splits boxes of colours (Heckbert 1982) at their means, and uses Floyd and Steinberg's dithering.
IndexedImage to_indexed(const Image8& image);

}  // namespace burnish
