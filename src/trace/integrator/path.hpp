#pragma once

#include "trace/integrator/path_sample.hpp"
#include "trace/integrator/world.hpp"

namespace burnish {

// Adds one sample of the light that comes back along a camera's ray.
void trace_path(const World& world, const Ray& ray, const Sampler& sampler, PathSample& sum);

}  // namespace burnish
