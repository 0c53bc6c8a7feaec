#pragma once

#include "trace/emitters.hpp"
#include "trace/world.hpp"

namespace burnish {

// One sample of the light that comes back along a camera's ray, with its coverage.
vec4 trace_path(const World& world, const Emitters& emitters, const Ray& ray, const Sampler& sampler);

}  // namespace burnish
