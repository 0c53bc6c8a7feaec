#pragma once

#include "content/builtin.hpp"
#include "content/scenes/parts.hpp"

namespace burnish {

constexpr int grid_side = 7;

// Adds the node "grid" and its spheres, centred in x. Roughness rises along +X, and metalness with each `row_step`.
void add_sphere_grid(const SceneBuilder& build, vec3 first_row, float radius, float spacing, vec3 row_step);

BuiltinScene make_grid(const LoadContext& context);
BuiltinScene make_showcase(const LoadContext& context);
BuiltinScene make_box_room(const LoadContext& context);
BuiltinScene make_side_by_side(const LoadContext& context);
BuiltinScene make_room(const LoadContext& context);

}  // namespace burnish
