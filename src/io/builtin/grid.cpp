#include "io/builtin/scenes.hpp"
#include "scene/primitives.hpp"

namespace burnish {

BuiltinScene make_grid(const LoadContext& /*context*/) {
    constexpr int side = 7;
    constexpr double spacing = 2.4;
    Scene scene;
    scene.meshes.push_back(std::make_shared<const Mesh>(make_uv_sphere(48)));
    scene.nodes.push_back({.name = "grid"});
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            const std::string name = fmt::format("metal{}-rough{}", row, column);
            scene.nodes.push_back(
                {.name = name,
                 .parent = 0,
                 .transform = {spacing * (dvec3(column, row, 0) - 0.5 * dvec3(side - 1, side - 1, 0))},
                 .parts = {{.mesh = 0, .material = int(scene.materials.size())}}});
            scene.materials.push_back({.name = name,
                                       .base_color = {0.85F, 0.3F, 0.1F},
                                       .roughness = float(column) / (side - 1),
                                       .metallic = float(row) / (side - 1)});
        }
    }
    return {scene, {.background = Background::blurred}};
}

}  // namespace burnish
