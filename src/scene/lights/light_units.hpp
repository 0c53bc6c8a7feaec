#pragma once

#include "scene/scene.hpp"

namespace burnish {

// For a scene whose lights are in candelas and lux: gives them all one Light::unit_scale that exposes the subject
// well, if they would burn it as they are.
void fit_light_units(Scene& scene);

}  // namespace burnish
