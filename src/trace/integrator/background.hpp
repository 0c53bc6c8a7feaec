#pragma once

#include "trace/integrator/world.hpp"

namespace burnish {

// The panorama as a prefiltered map holds it: weighted by a GGX lobe about each direction, and by the cosine. Empty if
// the blur is too slight for so small an image; it is then sampled ray by ray.
Image blur_panorama(const Image& panorama, float roughness);

// Where a camera's ray looks in the panorama, whose ground may be projected.
vec3 backdrop_direction(const World& world, const Ray& ray);

// What Settings::background shows in a direction, premultiplied. Where its texels span several pixels, it takes a
// cubic filter to hide them.
vec4 trace_backdrop(const World& world, vec3 direction, Sampler sampler, bool is_magnified = false);

// The angle between the texels of the image that it reads. Infinite for a plain background.
float backdrop_texel_angle(const World& world);

// Whether trace_backdrop() is an estimate, and not the answer itself.
bool is_backdrop_noisy(const World& world);

// The share of the backdrop that the ground's shadows take, along a ray that meets nothing. Negative off the ground.
float trace_ground_shadow(const World& world, const Ray& ray, Sampler sampler);

}  // namespace burnish
