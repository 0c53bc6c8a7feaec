#pragma once

#include "trace/world.hpp"

namespace burnish {

// What Settings::background shows in a direction, premultiplied.
vec4 trace_backdrop(const World& world, vec3 direction, Sampler sampler);

// What the camera sees along a ray that meets nothing: the ground's shadows over the backdrop.
vec4 trace_background(const World& world, const Ray& ray, const Sampler& sampler);

}  // namespace burnish
