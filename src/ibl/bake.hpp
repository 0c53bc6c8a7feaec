#pragma once

#include "ibl/key_lights.hpp"
#include "image/cube.hpp"
#include "scene/lights/environment.hpp"

namespace burnish {

// The lighting maps of an environment, for saving.
struct BakedMaps {
    CubeImage sky;
    CubeImage irradiance;                // E / pi: what a white Lambert surface shows
    std::array<vec3, 9> harmonics;       // of E / pi, in the real basis, ordered (0,0), (1,-1), (1,0), (1,1), (2,-2)...
    std::vector<CubeImage> prefiltered;  // a mip chain
    std::vector<float> roughness;        // of each prefiltered level
    Image brdf;  // r = A, g = B of f0 A + B; texel (x, y) holds n.v = (x + 0.5) / width, roughness = (y + 0.5) / height
    std::vector<KeyLight> key_lights;  // left out of all the maps but the sky
};

// `size` is a cube face's side, a power of two. With no key lights asked for, the maps hold all the light.
// `roughness` is that of each level, rising from 0; without it, the levels are those that Burnish shades with.
BakedMaps bake_maps(const Environment& environment, int size, int max_key_lights = 0,
                    const std::vector<float>& roughness = {});

// Cubes that are all of one size, one for each roughness.
std::vector<CubeImage> bake_rough_cubes(const Environment& environment, int size, int max_key_lights,
                                        const std::vector<float>& roughness);

// The same maps along other axes. `to_world` may only swap and negate them.
BakedMaps reoriented(BakedMaps maps, const mat3& to_world);

// The constant that stands before each harmonic's polynomial.
std::array<float, 9> harmonic_scales();

}  // namespace burnish
