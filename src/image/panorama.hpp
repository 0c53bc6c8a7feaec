#pragma once

#include "image/image.hpp"

// The equirectangular mapping and the cube mapping. In both, v = 0 is an image's first row.
namespace burnish {

#include "lib/panorama.glsl"

// Of one texel in the given row.
inline float panorama_solid_angle(ivec2 size, int row) {
    const float step = pi / float(size.y);
    return 4 * pi / float(size.x) * std::sin((float(row) + 0.5F) * step) * std::sin(0.5F * step);
}

// Faces in OpenGL's order and orientation: +X, -X, +Y, -Y, +Z, -Z.
inline vec3 cube_direction(int face, vec2 uv) {
    const vec2 p = 2.0F * uv - 1.0F;
    const vec3 directions[] = {{1, -p.y, -p.x}, {-1, -p.y, p.x}, {p.x, 1, p.y},
                               {p.x, -1, -p.y}, {p.x, -p.y, 1},  {-p.x, -p.y, -1}};
    return glm::normalize(directions[face]);
}

}  // namespace burnish
