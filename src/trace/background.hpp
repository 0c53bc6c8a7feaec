#pragma once

#include "trace/world.hpp"

namespace burnish {

// The panorama as a prefiltered map holds it: weighted by a GGX lobe about each direction, and by the cosine. Empty if
// the blur is too slight for so small an image; it is then sampled ray by ray.
Image blur_panorama(const Image& panorama, float roughness);

// What Settings::background shows in a direction, premultiplied.
vec4 trace_backdrop(const World& world, vec3 direction, Sampler sampler);

// What the camera sees along a ray that meets nothing: the ground's shadows over the backdrop.
vec4 trace_background(const World& world, const Ray& ray, const Sampler& sampler);

}  // namespace burnish
