#pragma once

#include "image/image.hpp"

namespace burnish {

#include "lib/prefilter.glsl"

// The panorama under a GGX lobe about each direction, with v = n. Roughness 1 gives the irradiance over π. The result
// is only as wide as the lobe needs, and as `most_width` allows.
Image prefilter_panorama(const Image& panorama, float roughness, int most_width);

int prefiltered_width(float roughness, int most_width);

// Of prefilter_weight() over the sphere.
float prefilter_integral(float roughness);

}  // namespace burnish
