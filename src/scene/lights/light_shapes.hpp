#pragma once

#include "scene/staging/stage.hpp"

namespace burnish {

// Adds the glowing shape of a light that is already placed on the stage. `index` is its place in Scene::lights.
void add_light_shape(Stage& stage, const Light& light, int index);

}  // namespace burnish
