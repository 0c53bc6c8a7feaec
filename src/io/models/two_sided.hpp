#pragma once

#include "scene/scene.hpp"

namespace burnish {

// SketchUp writes each face twice, back to back, with a material for each side. Drawn double-sided, the two would fight
// for the same pixels, so such faces are made single-sided. A material that other faces use too is copied for them.
void separate_sides(Scene& scene);

}  // namespace burnish
