#include "content/scenes/scenes.hpp"
#include "scene/geometry/primitives.hpp"

namespace burnish {

void add_sphere_grid(const SceneBuilder& build, vec3 first_row, float radius, float spacing, vec3 row_step) {
    const int sphere = build.mesh(make_uv_sphere(40));
    const int grid = build.group("grid");
    for (int row = 0; row < grid_side; ++row) {
        for (int column = 0; column < grid_side; ++column) {
            const std::string name = fmt::format("metal{}-rough{}", row, column);
            const int material = build.material({.name = name,
                                                 .base_color = {0.04F, 0.4F, 0.42F},
                                                 .roughness = float(column) / (grid_side - 1),
                                                 .metallic = float(row) / (grid_side - 1)});
            const vec3 along(spacing * (float(column) - 0.5F * (grid_side - 1)), 0, 0);
            build.object(name, {sphere, material}, make_transform(first_row + along + float(row) * row_step, radius),
                         grid);
        }
    }
}

BuiltinScene make_grid(const LoadContext& context) {
    constexpr float spacing = 2.4F;
    Scene scene;
    add_sphere_grid({scene, context}, {0, -0.5F * (grid_side - 1) * spacing, 0}, 1, spacing, {0, spacing, 0});
    return {scene, {.background = {.kind = Background::blurred}}};
}

}  // namespace burnish
