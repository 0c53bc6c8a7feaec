#pragma once

#include <string_view>

#include "image/image.hpp"

// Cameras store a JPEG as the sensor saw it, and note how to turn it.
namespace burnish {

// EXIF's numbers: 1 is upright, 2 to 4 are mirrored or upside down, and 5 to 8 have their rows and columns swapped.
constexpr int upright_orientation = 1;

constexpr bool swaps_sides(int orientation) {
    return orientation >= 5;
}

// Upright for what is not a JPEG, has no such note, or has a damaged one.
int jpeg_orientation(std::string_view bytes);

Image8 turn_upright(const Image8& stored, int orientation);

}  // namespace burnish
