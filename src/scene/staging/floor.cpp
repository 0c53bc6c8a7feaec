#include "scene/staging/floor.hpp"

#include "scene/geometry/primitives.hpp"

namespace burnish {
namespace {

// In radii of the stage. The gap keeps a model's own flat base from fighting with the floor.
constexpr float floor_reach = 8;
constexpr float fade_start = 2;
constexpr float floor_gap = 1e-3F;

TextureMap make_fade() {
    Image8 image(ivec2(255));
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const float away = floor_reach * glm::length(2.0F * vec2(x, y) / vec2(image.size() - 1) - 1.0F);
            image.at(x, y) = Rgba8(std::lround(255 * square(1 - glm::smoothstep(fade_start, floor_reach, away))));
        }
    }
    return {.image = std::make_shared<const Image8>(std::move(image)), .wrap_u = Wrap::clamp, .wrap_v = Wrap::clamp};
}

}  // namespace

void add_glossy_floor(Stage& stage) {
    static const auto plane = std::make_shared<const Mesh>(make_plane());
    static const TextureMap fade = make_fade();
    if (stage.radius == 0) return;
    stage.instances.push_back({.mesh = plane, .material = int(stage.materials.size())});
    stage.materials.push_back({.name = "floor",
                               .base_color = vec3(0),
                               .roughness = 0.07F,
                               .alpha_mode = AlphaMode::blend,
                               .hides_only_sky = true,
                               .ior = 2});
    stage.materials.back().map(Slot::opacity) = fade;
    fit_glossy_floor(stage);
}

void fit_glossy_floor(Stage& stage) {
    for (Instance& floor : stage.instances) {
        if (!stage.materials[floor.material].hides_only_sky) continue;
        mat4 transform = mat3(floor_reach * stage.radius);
        transform[3] =
            vec4(stage.bounds.center().x, stage.bounds.min.y - floor_gap * stage.radius, stage.bounds.center().z, 1);
        floor.place(transform);
        floor.bounds = floor.mesh->bounds.transformed(floor.transform);
        stage.whole.add(floor.bounds);
    }
}

}  // namespace burnish
