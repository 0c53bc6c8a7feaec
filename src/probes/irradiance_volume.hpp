#pragma once

#include "core/monitor.hpp"
#include "scene/shot.hpp"

namespace burnish {

// Light traced once for still geometry, whatever the view: a grid of ambient cubes over the stage. A shader reads it
// trilinearly at a surface point (texel centres lie at cell centres), blends three blocks by the squared normal, and
// lights the point with a * irradiance(n) + rgb.
//   a    the share of the ambient panorama's cosine-weighted luminance that reaches surfaces there
//   rgb  E/π of the light that arrives off other surfaces: their emission and all bounces
struct IrradianceVolume {
    Bounds bounds;  // the stage with a margin; with Settings::ground, also the ground to 1.5 radii from the centre
    ivec3 cells{1};
    std::vector<vec4> texels;  // x runs fastest; six blocks stacked along z, for normals +X, -X, +Y, -Y, +Z, -Z

    bool operator==(const IrradianceVolume&) const = default;
};

// `ambient` is a small panorama of the environment without its key lights, before rotation and intensity. Surfaces
// are lit by the whole environment and the stage's lights. The grid is finer with more rays, up to 48 cells a side.
IrradianceVolume trace_irradiance_volume(const Shot& shot, const Image& ambient, int rays, const Monitor& monitor = {});

}  // namespace burnish
