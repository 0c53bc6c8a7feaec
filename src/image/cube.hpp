#pragma once

#include <array>

#include "image/image.hpp"

namespace burnish {

// Six square faces, laid out as cube_direction() says.
using CubeImage = std::array<Image, 6>;

// The inverse of cube_direction().
struct CubePoint {
    int face;
    vec2 uv;
};
CubePoint cube_point(vec3 direction);

// Each texel is the mean of the panorama over it, or if not `averaged` the value at its middle.
CubeImage panorama_to_cube(Image panorama, int size, bool averaged = true);

Image cube_to_panorama(const CubeImage& cube, int width);

}  // namespace burnish
