#pragma once

#include "trace/integrator/path_sample.hpp"
#include "trace/integrator/world.hpp"

namespace burnish {

// Adds one sample of the light that comes back along a camera's ray.
// `shadow_opacity` is the ground's, at this point of the picture.
void trace_path(const World& world, const Ray& ray, const Sampler& sampler, float shadow_opacity, PathSample& sum);

}  // namespace burnish
