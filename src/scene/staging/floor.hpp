#pragma once

#include "scene/staging/stage.hpp"

namespace burnish {

// Lays a black, polished floor under a stage that has been measured. It belongs to no node, and counts as surroundings.
void add_glossy_floor(Stage& stage);

// Moves any such floor under bounds that have changed.
void fit_glossy_floor(Stage& stage);

}  // namespace burnish
