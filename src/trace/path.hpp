#pragma once

#include "trace/path_sample.hpp"
#include "trace/world.hpp"

namespace burnish {

// One sample of the light that comes back along a camera's ray.
PathSample trace_path(const World& world, const Ray& ray, const Sampler& sampler);

}  // namespace burnish
