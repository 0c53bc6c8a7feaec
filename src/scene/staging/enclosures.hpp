#pragma once

#include "scene/staging/stage.hpp"

namespace burnish {

// How many times a mesh wraps round a point: 1 inside a closed one, -1 if that is inside out, and 0 outside.
double winding_number(const Instance& instance, vec3 point);

// Whether it is closed, with its fronts on the inside, as a cartoon's outline is.
bool is_inside_out(const Instance& instance);

// The radius about a point or spot light of the bulb or fitting that shuts it in, or 0.
float find_bulb_radius(const Stage& stage, vec3 position);

}  // namespace burnish
