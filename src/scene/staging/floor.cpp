#include "scene/staging/floor.hpp"

#include "scene/geometry/primitives.hpp"

namespace burnish {
namespace {

// Both in radii of the stage. The gap keeps a model's own flat base from fighting with the floor.
constexpr float floor_reach = 12;
constexpr float floor_gap = 1e-3F;

}  // namespace

void add_glossy_floor(Stage& stage) {
    static const auto plane = std::make_shared<const Mesh>(make_plane());
    if (stage.radius == 0) return;
    mat4 transform = mat3(floor_reach * stage.radius);
    transform[3] =
        vec4(stage.bounds.center().x, stage.bounds.min.y - floor_gap * stage.radius, stage.bounds.center().z, 1);
    Instance floor{.mesh = plane, .material = int(stage.materials.size())};
    floor.place(transform);
    floor.bounds = plane->bounds.transformed(floor.transform);
    stage.whole.add(floor.bounds);
    stage.instances.push_back(std::move(floor));
    stage.materials.push_back({.name = "floor", .base_color = vec3(0), .roughness = 0.07F, .ior = 2});
}

}  // namespace burnish
