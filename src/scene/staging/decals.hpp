#pragma once

#include "scene/staging/stage.hpp"

namespace burnish {

// Sets Instance::precedence, which decides between surfaces that lie in one plane. What has holes goes over what has
// none, a flat mesh over a solid one, and a small flat one over a large.
void rank_decals(Stage& stage);

// How far the GPU's rays take a decal to lie above its place, in its mesh's units.
inline float decal_lift(const Mesh& mesh, int precedence) {
    return 1e-4F * float(precedence) * mesh.bounds.radius();
}

}  // namespace burnish
