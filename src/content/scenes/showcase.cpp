#include "content/scenes/scenes.hpp"
#include "scene/geometry/primitives.hpp"

namespace burnish {
namespace {

// The grid sits on a flight of steps, so that every sphere has something to shade and to reflect.
void add_stepped_grid(const SceneBuilder& build, int stone) {
    constexpr float radius = 0.084F;
    constexpr float spacing = 0.2F;
    constexpr float rise = 0.15F;
    constexpr float run = 0.175F;
    constexpr float front = 0.2F;
    constexpr float first_height = 0.05F;
    constexpr float half_width = 0.5F * grid_side * spacing + 0.02F;

    const int steps = build.group("steps");
    for (int i = 0; i < grid_side; ++i) {
        const float edge = front - run * float(i);
        build.block(fmt::format("step{}", i + 1), stone,
                    {{-half_width, 0, edge - run}, {half_width, first_height + rise * float(i), edge}}, steps);
    }
    add_sphere_grid(build, {0, first_height + radius, front - 0.5F * run}, radius, spacing, {0, rise, -run});
}

Light showcase_lamp(const char* name, vec3 position, vec3 color, float intensity, bool shadow = false) {
    return {
        .name = name, .color = color, .intensity = intensity, .position = position, .shadow = shadow, .radius = 0.03F};
}

}  // namespace

BuiltinScene make_showcase(const LoadContext& context) {
    Scene scene;
    const SceneBuilder build{scene, context};
    const int slate = build.material({.name = "slate", .base_color = {0.028F, 0.03F, 0.036F}, .roughness = 0.42F});
    build.object("base",
                 {build.mesh(make_rounded_cylinder(1.85F, 0.09F, 0.02F, 128)), build.preset("marble", vec2(0.6F))},
                 make_transform({0, -0.045F, 0}));
    add_stepped_grid(build, slate);

    build.prop("vase", make_transform({-1.33F, 0, -0.1F}, 2.05F));
    build.prop("preview-ball", make_transform({0.72F, 0, 0.82F}, 1.5F, -75));
    build.object("textured-sphere", {build.mesh(make_uv_sphere(64)), build.preset("rusted-iron", {2, 1})},
                 make_transform({-0.84F, 0.19F, 0.88F}, 0.19F));
    build.object("stone", {build.mesh(make_rounded_cylinder(0.17F, 0.14F, 0.012F, 48)), slate},
                 make_transform({1.42F, 0.07F, 0.12F}));
    build.prop("sword", make_transform({1.42F, 0.02F, 0.12F}, 1.18F, -25));

    scene.lights = {showcase_lamp("amber", {-0.95F, 1.14F, 0.75F}, {1, 0.78F, 0.5F}, 2.2F, true),
                    showcase_lamp("azure", {0.95F, 0.8F, 0.35F}, {0.35F, 0.6F, 1}, 0.6F),
                    showcase_lamp("rose", {-0.9F, 0.56F, 0.1F}, {1, 0.35F, 0.4F}, 0.15F),
                    showcase_lamp("pearl", {0.15F, 0.09F, 0.9F}, {1, 0.9F, 0.75F}, 0.02F)};
    return {
        scene,
        {.lighting = {.rotation = -24, .intensity = 0.85F},
         .background = {.kind = Background::blurred, .blur = 0.06F},
         .camera = {
             .orbit = {-8, 11}, .use_target = true, .target = {0.02, 0.47, 0.1}, .framing = {3.54F, 2}, .fov = 28}}};
}

}  // namespace burnish
