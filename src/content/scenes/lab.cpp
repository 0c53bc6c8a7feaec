#include "content/scenes/scenes.hpp"
#include "scene/geometry/primitives.hpp"

// The two scenes for comparing shading models.
namespace burnish {

BuiltinScene make_box_room(const LoadContext& context) {
    Scene scene;
    const SceneBuilder build{scene, context};
    const auto paint = [&](const char* name, vec3 color, float roughness) {
        return build.material({.name = name, .base_color = color, .roughness = roughness});
    };
    const int white = paint("white", vec3(0.72F), 0.8F);
    const int walls = build.group("walls");
    build.block("floor", paint("floor", vec3(0.55F), 0.5F), {{-2.6F, -0.1F, -2.1F}, {2.6F, 0, 2}}, walls);
    build.block("ceiling", white, {{-2.6F, 2.8F, -2.1F}, {2.6F, 2.9F, 2}}, walls);
    build.block("back-wall", white, {{-2.55F, -0.05F, -2.09F}, {2.55F, 2.85F, -2}}, walls);
    build.block("left-wall", paint("red", {0.6F, 0.1F, 0.07F}, 0.8F), {{-2.59F, -0.05F, -2.05F}, {-2.5F, 2.85F, 1.99F}},
                walls);
    build.block("right-wall", paint("green", {0.1F, 0.4F, 0.3F}, 0.8F), {{2.5F, -0.05F, -2.05F}, {2.59F, 2.85F, 1.99F}},
                walls);

    build.object("cone", {build.mesh(make_cone()), paint("ochre", {0.8F, 0.45F, 0.06F}, 0.35F)},
                 {.translation = {-1.4, 0.75, -0.4}, .scale = {0.55F, 0.75F, 0.55F}});
    build.object("cube", {build.mesh(make_cube()), paint("ivory", {0.78F, 0.74F, 0.66F}, 0.45F)},
                 make_transform({1.35F, 0.5F, -0.55F}, 0.5F, 22));
    build.object("sphere", {build.mesh(make_uv_sphere()), paint("blue", {0.05F, 0.17F, 0.6F}, 0.3F)},
                 make_transform({-0.05F, 0.58F, 0.35F}, 0.58F));

    scene.lights = {{.name = "directional",
                     .type = LightType::directional,
                     .color = {0.8F, 0.88F, 1},
                     .intensity = 0.8F,
                     .direction = glm::normalize(vec3(-0.35F, -0.3F, -1)),
                     .angular_radius = 2},
                    {.name = "point",
                     .color = {1, 0.9F, 0.75F},
                     .intensity = 3.5F,
                     .position = {0.8F, 2.05F, 0.6F},
                     .radius = 0.05F},
                    {.name = "spot",
                     .type = LightType::spot,
                     .intensity = 15,
                     .position = {-1.9F, 2.35F, 1.2F},
                     .direction = glm::normalize(vec3(1.1F, -1.9F, -1.5F)),
                     .radius = 0.05F,
                     .inner_angle = 20,
                     .outer_angle = 30}};
    return {scene,
            {.environment = {.name = "softbox"},
             .lighting = {.intensity = 0.4F},
             .camera = {.orbit = {0, 6}, .distance = 5.6F, .use_target = true, .target = {0, 1.2, 0}}}};
}

BuiltinScene make_side_by_side(const LoadContext& context) {
    Scene scene;
    const SceneBuilder build{scene, context};
    const int sphere = build.mesh(make_uv_sphere(96));
    const int plane = build.mesh(make_plane());
    const auto add_side = [&](const std::string& name, float x, int material) {
        const int side = build.group(name, make_transform({x, 0, 0}));
        build.object(name + "-sphere", {sphere, material}, make_transform({0, 0.8F, 0}, 0.8F), side);
        build.object(name + "-plane", {plane, material}, {.scale = {1.2F, 1, 0.75F}}, side);
    };
    // The left side follows the scene's shading, and the right has its own.
    add_side("left", -1.25F, build.preset("rusted-iron", {2, 1}));
    add_side("right", 1.25F, build.preset("tiles", {4, 2}));
    scene.materials.back().own_shading = true;
    scene.materials.back().shading.model = Model::blinn_phong;

    scene.lights = {
        {.name = "warm", .color = {1, 0.85F, 0.65F}, .intensity = 9, .position = {-1.2F, 2.6F, 2.2F}, .radius = 0.05F},
        {.name = "cool", .color = {0.65F, 0.8F, 1}, .intensity = 7, .position = {2.4F, 2, 2}, .radius = 0.05F}};
    return {
        scene,
        {.environment = {.name = "softbox"},
         .lighting = {.intensity = 0.8F},
         .camera = {.orbit = {0, 18}, .use_target = true, .target = {0, 0.55, 0}, .framing = {5.4F, 3}, .fov = 30}}};
}

}  // namespace burnish
