#include <fmt/format.h>

#include <cmath>

#include "content/scenes/scenes.hpp"
#include "scene/primitives.hpp"

namespace burnish {
namespace {

constexpr vec3 dais_centre{0.55F, 0, -0.45F};
constexpr float tier_rise = 0.04F;
constexpr float gallery_wall = -1;

float ring_radius(int row) {
    return 1.5F * std::pow(0.83F, float(row));
}

vec3 on_tier(int row, float degrees) {
    const float angle = glm::radians(degrees);
    return dais_centre +
           vec3(ring_radius(row) * std::sin(angle), tier_rise * float(row), ring_radius(row) * std::cos(angle));
}

void add_fanned_grid(const SceneBuilder& build) {
    constexpr vec3 colors[grid_side] = {{1, 0.71F, 0.29F},     {0.95F, 0.55F, 0.3F}, {0.75F, 0.2F, 0.12F},
                                        {0.45F, 0.03F, 0.08F}, {0.12F, 0.03F, 0.2F}, {0.015F, 0.06F, 0.35F},
                                        {0.02F, 0.25F, 0.4F}};
    const int sphere = build.mesh(make_uv_sphere(40));
    const int grid = build.group("grid");
    for (int row = 0; row < grid_side; ++row) {
        const float radius = 0.078F * ring_radius(row);
        for (int column = 0; column < grid_side; ++column) {
            const std::string name = fmt::format("metal{}-rough{}", grid_side - 1 - row, column);
            const int material = build.material({.name = name,
                                                 .base_color = colors[row],
                                                 .roughness = 0.05F + 0.1F * float(column),
                                                 .metallic = 1 - float(row) / (grid_side - 1)});
            build.object(name, {sphere, material},
                         make_transform(on_tier(row, -14 - 12.5F * float(column)) + vec3(0, radius, 0), radius), grid);
        }
    }
}

}  // namespace

BuiltinScene make_gallery(const LoadContext& context) {
    Scene scene;
    const SceneBuilder build{scene, context};
    const int plaster = build.material({.name = "plaster", .base_color = {0.5F, 0.2F, 0.12F}, .roughness = 0.9F});
    const int stone = build.material({.name = "stone", .base_color = {0.7F, 0.6F, 0.5F}, .roughness = 0.5F});
    const int marble = build.preset("marble", vec2(0.6F));
    build.block("floor", stone, {{-3, -0.1F, -2}, {3, 0, 2}});
    build.block("wall", plaster, {{-3, 0, -2}, {3, 2.2F, gallery_wall}});
    const int steps = build.group("steps");
    for (int row = 1; row < grid_side; ++row) {
        build.object(fmt::format("step{}", row),
                     {build.mesh(make_rounded_cylinder(1.1F * ring_radius(row), tier_rise, 0.008F, 96)), marble},
                     make_transform(dais_centre + vec3(0, tier_rise * (float(row) - 0.5F), 0), 1, 50 * float(row)),
                     steps);
    }
    add_fanned_grid(build);
    build.prop("vase", make_transform(dais_centre + vec3(0, 6 * tier_rise, 0), 2.05F));
    build.prop("preview-ball", make_transform(on_tier(1, 30), 1.5F, -75));
    build.prop("sword", make_transform({-0.9F, 0, -0.9F}, 1.18F, 0));
    scene.lights = {{.name = "sun",
                     .type = LightType::directional,
                     .color = {1, 0.9F, 0.75F},
                     .intensity = 2.5F,
                     .direction = glm::normalize(vec3(1, -0.7F, -0.6F)),
                     .angular_radius = 2}};
    return {
        scene,
        {.environment = {"softbox"},
         .lighting = {.intensity = 0.6F, .key_lights = 0},
         .camera = {
             .orbit = {-8, 14}, .use_target = true, .target = {0.2, 0.45, 0}, .framing = {3.1F, 1.75F}, .fov = 26}}};
}

}  // namespace burnish
