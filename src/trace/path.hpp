#pragma once

#include "trace/path_sample.hpp"
#include "trace/world.hpp"

namespace burnish {

// Adds one sample of the light that comes back along a camera's ray.
void trace_path(const World& world, const Ray& ray, const Sampler& sampler, PathSample& sum);

}  // namespace burnish
