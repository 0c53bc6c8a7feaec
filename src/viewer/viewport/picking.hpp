#pragma once

#include "scene/staging/viewpoint.hpp"

namespace burnish {

// The nearest instance along a ray, or null. Like the camera, it looks through the backs of one-sided surfaces.
const Instance* pick_instance(const Stage& stage, const Ray& ray);

// How far along the ray that is; infinity for none.
float pick_distance(const Stage& stage, const Ray& ray);

}  // namespace burnish
