#pragma once

#include "image/image.hpp"
#include "scene/lights/environment.hpp"

namespace burnish {

// The prefiltered cubes as one picture, in the CubeUV layout that three.js reads up to r186.
Image bake_cube_uv(const Environment& environment, int size, int max_key_lights);

}  // namespace burnish
