#pragma once

#include <vector>

#include "core/math.hpp"

namespace burnish::generate {

// One point of a tiling material. Its normal and occlusion follow from the heights around it.
struct Surface {
    vec3 albedo{0.5F};  // linear
    float roughness = 0.5F;
    float metallic = 0;
    float height = 0;  // in widths of the tile
};

struct SurfaceRecipe {
    const char* name;
    Surface (*at)(vec2 uv);
    int side = 1024;  // in texels
};

std::vector<SurfaceRecipe> surface_recipes();

}  // namespace burnish::generate
