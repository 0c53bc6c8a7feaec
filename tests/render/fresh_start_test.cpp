#include <random>

#include "support/pictures.hpp"
#include "support/render.hpp"

// The renderer keeps what it can from one picture to the next. None of that may ever show.
namespace burnish {
namespace {

std::shared_ptr<const Lut> scaling_lut(float gain) {
    Lut lut{.size = 2};
    for (int i = 0; i < 8; ++i) lut.entries.emplace_back(gain * vec3(i & 1, i >> 1 & 1, i >> 2), 1);
    return std::make_shared<const Lut>(std::move(lut));
}

struct Sitting {
    Scene scene;
    Settings settings;
    std::shared_ptr<const Environment> environment;
    PostAssets assets{.lut = scaling_lut(0.5F)};

    Shot shot(StageCache& stages) const { return {stages.get(scene, settings.pose), environment, settings, assets}; }
};

std::shared_ptr<const Environment> sunny_sky(vec3 sun) {
    return environment_of([&](vec3 d) { return glm::dot(d, glm::normalize(sun)) > 0.995F ? 300.0F : 0.3F; }, 128);
}

Material speckled_material() {
    Material material;
    material.map(Slot::base_color).image = std::make_shared<const Image8>(
        paint_picture(ivec2(8), [](vec2 uv) { return Rgba8(255 * uv.x, 255 * uv.y, 128, 255 * uv.x); }));
    return material;
}

// The ball has enough triangles to be simplified, and more readily where it has no map.
Sitting ball_and_block() {
    Sitting sitting{.settings = {.camera = {.orbit = {20, 30}},
                                 .picture = {.width = 40, .height = 32},
                                 .transport = {.bounce_rays = 2000, .ground = true},
                                 .raster = {.msaa = 1, .shadow_size = 128}},
                    .environment = sunny_sky({1, 1, 0.3F})};
    add_object(sitting.scene, "ball", shared_mesh(make_uv_sphere(48)), {});
    add_object(sitting.scene, "block", shared_mesh(make_cube()), {.roughness = 0.2F},
               {.translation = {-1, -1.3, 0}, .scale = {2.5F, 0.3F, 1.5F}});
    sitting.scene.lights.push_back({.enabled = false, .position = {2, 3, 2}});
    return sitting;
}

// Each toggles something, so that any sequence is sound.
std::vector<std::pair<std::string, std::function<void(Sitting&)>>> all_changes() {
    std::vector<std::pair<std::string, std::function<void(Sitting&)>>> changes;
    for (const auto& [name, other] :
         std::initializer_list<std::pair<const char*, const char*>>{{"env_rotation", "70"},
                                                                    {"env_intensity", "2"},
                                                                    {"key_lights", "0"},
                                                                    {"background", "blurred"},
                                                                    {"background_blur", "0.7"},
                                                                    {"orbit", "100,10"},
                                                                    {"fov", "70"},
                                                                    {"up", "z"},
                                                                    {"width", "33"},
                                                                    {"height", "70"},
                                                                    {"samples", "2"},
                                                                    {"shadows", "off"},
                                                                    {"shadow_size", "64"},
                                                                    {"ao", "off"},
                                                                    {"bounce", "off"},
                                                                    {"bounce_rays", "3000"},
                                                                    {"reflections", "off"},
                                                                    {"ground", "off"},
                                                                    {"lod", "off"},
                                                                    {"lod_error", "2"},
                                                                    {"bloom", "off"},
                                                                    {"exposure", "1"},
                                                                    {"haze", "0.2"},
                                                                    {"msaa", "4"},
                                                                    {"view", "prefiltered"}}) {
        const Field<Settings>& field = find_field(settings_fields(), name);
        changes.emplace_back(
            name, [&field, first = field.get(ball_and_block().settings), second = parse_value(field, other)](
                      Sitting& s) { field.set(s.settings, field.get(s.settings) == first ? second : first); });
    }
    const auto swap_material = [](const Material& other) {
        return [other](Sitting& s) { s.scene.materials[0] = s.scene.materials[0] == other ? Material() : other; };
    };
    Material cut_out = speckled_material();
    cut_out.alpha_mode = AlphaMode::mask;
    changes.emplace_back("map", swap_material(speckled_material()));
    changes.emplace_back("mask", swap_material(cut_out));
    changes.emplace_back("metal", swap_material({.roughness = 0.1F, .metallic = 1}));
    changes.emplace_back("blend", swap_material({.opacity = 0.5F, .alpha_mode = AlphaMode::blend}));
    changes.emplace_back("thin glass",
                         swap_material({.base_color = {1, 0.5F, 0.5F}, .roughness = 0.3F, .transmission = 1}));
    changes.emplace_back("solid glass", swap_material({.roughness = 0, .transmission = 1, .thickness = 2}));
    changes.emplace_back("lut", [](Sitting& s) { s.settings.post.lut = s.settings.post.lut.empty() ? "graded" : ""; });
    changes.emplace_back("other lut", [other = scaling_lut(0.8F)](Sitting& s) mutable {
        s.settings.post.lut = "graded";
        std::swap(s.assets.lut, other);
    });
    changes.emplace_back("move", [](Sitting& s) {
        s.scene.nodes[0].transform.translation.x = 0.5 - s.scene.nodes[0].transform.translation.x;
    });
    changes.emplace_back("hide", [](Sitting& s) { s.scene.nodes[1].visible = !s.scene.nodes[1].visible; });
    changes.emplace_back("lamp", [](Sitting& s) { s.scene.lights[0].enabled = !s.scene.lights[0].enabled; });
    changes.emplace_back("sky",
                         [other = sunny_sky({-1, 2, 1})](Sitting& s) mutable { std::swap(s.environment, other); });
    return changes;
}

void expect_as_from_fresh(Renderer& renderer, StageCache& stages, const Sitting& sitting) {
    StageCache no_stages;
    const Image8 kept = renderer.render_picture(sitting.shot(stages));
    const Image8 fresh = Renderer().render_picture(sitting.shot(no_stages));
    EXPECT_EQ(worst_texel_error(kept, fresh), 0);
    EXPECT_NE(std::ranges::count(fresh.texels, fresh.texels.front()), std::ssize(fresh.texels)) << "a blank picture";
}

TEST(FreshStart, AMapThatChangesTheLevelOfDetailRedrawsTheShadow) {
    Sitting sitting = ball_and_block();
    Renderer renderer;
    StageCache stages;
    expect_as_from_fresh(renderer, stages, sitting);
    sitting.scene.materials[0] = speckled_material();
    expect_as_from_fresh(renderer, stages, sitting);
    EXPECT_GT(renderer.stats().shadow_maps_drawn, 0);
}

// Every change is made once and undone once, in a seeded order.
TEST(FreshStart, AnySequenceOfChangesGivesTheSamePicture) {
    auto changes = all_changes();
    Sitting sitting = ball_and_block();
    Renderer renderer;
    StageCache stages;
    std::mt19937 random(1);
    std::ranges::shuffle(changes, random);
    constexpr std::size_t held = 3;  // changes in force at once; with many more, little would be left switched on
    for (std::size_t i = 0; i < changes.size(); ++i) {
        SCOPED_TRACE(changes[i].first);
        changes[i].second(sitting);
        expect_as_from_fresh(renderer, stages, sitting);
        if (i < held) continue;
        changes[i - held].second(sitting);
        renderer.draw(sitting.shot(stages));
    }
}

}  // namespace
}  // namespace burnish
