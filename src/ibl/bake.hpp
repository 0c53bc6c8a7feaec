#pragma once

#include "ibl/key_lights.hpp"
#include "image/cube.hpp"
#include "scene/environment.hpp"

namespace burnish {

// The lighting maps of an environment, read back for saving.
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
BakedMaps bake_maps(const Environment& environment, int size, int max_key_lights = 0);

}  // namespace burnish
