#include <gmock/gmock.h>

#include "image/compare.hpp"
#include "support/floor_plan.hpp"
#include "support/trace.hpp"

namespace burnish {
namespace {

// At the point (x, 0, 0) of a white Lambert floor, where x is the middle of the pixel that many to the right.
float floor_irradiance(const std::vector<Light>& lamps, int pixels = 0) {
    FloorPlan plan;
    plan.settings.transport.shadows = false;
    for (const Light& lamp : lamps) plan.light(lamp);
    return pi * draw_linear(plan.shot(), Subject::maybe_dark).at(plan_size / 2 + pixels, plan_size / 2).r;
}

constexpr float plan_pixel = 2 * plan_reach / plan_size;
constexpr vec3 straight_down{0, -1, 0};

MATCHER_P(IsWithinAPercentOf, expected, "") {
    return std::abs(arg - expected) <= 0.01 * expected + 1e-6;
}

TEST(Lights, GiveTheirAnalyticIrradiance) {
    const vec3 above{0, 2, 0};
    EXPECT_THAT(floor_irradiance({{.type = LightType::directional, .intensity = 3, .direction = {3, -4, 0}}}),
                IsWithinAPercentOf(3 * 0.8));
    EXPECT_THAT(floor_irradiance({{.intensity = 50, .position = {3, 4, 0}}}), IsWithinAPercentOf(50 * 0.8 / 25));
    EXPECT_THAT(
        floor_irradiance({{.type = LightType::spot, .intensity = 8, .position = above, .direction = straight_down}}),
        IsWithinAPercentOf(2));
    EXPECT_THAT(floor_irradiance({{.type = LightType::sphere, .intensity = 50, .position = {3, 4, 0}, .radius = 3}}),
                IsWithinAPercentOf(50 * 0.8 / 25));

    // The form factor of a square of side 2 from 1 under its middle, times π and its radiance.
    const double form_factor = 4 / (std::sqrt(2.0) * pi) * std::atan(1 / std::sqrt(2.0));
    Light panel{.type = LightType::rectangle,
                .intensity = 4,
                .position = {0, 1, 0},
                .direction = straight_down,
                .size = vec2(2)};
    EXPECT_THAT(floor_irradiance({panel}), IsWithinAPercentOf(pi * form_factor));
    panel.direction = -straight_down;
    EXPECT_EQ(floor_irradiance({panel}), 0);
}

TEST(Lights, FallOffAsTheirFormulasSay) {
    const auto at_height = [](Light lamp, float height) {
        lamp.intensity = 1;
        lamp.position = {0, height, 0};
        return floor_irradiance({lamp});
    };
    EXPECT_THAT(at_height({.range = 4}, 2), IsWithinAPercentOf(15.0 / 16 / 4));
    EXPECT_EQ(at_height({.range = 4}, 4.1F), 0);
    EXPECT_THAT(at_height({.falloff = Falloff::polynomial, .polynomial = {1, 0.5F, 0.25F}}, 2),
                IsWithinAPercentOf(1.0 / 3));

    const Light linear{.falloff = Falloff::linear, .linear = {1, 5}};
    EXPECT_THAT(at_height(linear, 0.5F), IsWithinAPercentOf(1));
    EXPECT_THAT(at_height(linear, 4), IsWithinAPercentOf(0.25));
    EXPECT_EQ(at_height(linear, 6), 0);

    // With k = -1 and s = 2, the near part is fmax exp(-(d/dc)²).
    const Light film{
        .falloff = Falloff::film, .film_distance = 2, .film_value = 3 / std::numbers::e_v<float>, .film_max = 3};
    EXPECT_THAT(at_height(film, 1), IsWithinAPercentOf(3 * std::exp(-0.25)));
    EXPECT_THAT(at_height(film, 2), IsWithinAPercentOf(film.film_value));
    EXPECT_THAT(at_height(film, 4), IsWithinAPercentOf(film.film_value / 4));
}

TEST(Lights, ConesFadeAsTheirFormulasSay) {
    // 16 pixels high, so that 12 pixels aside the cosine is 0.8.
    const Light bare{.position = {0, 16 * plan_pixel, 0}, .direction = straight_down};
    const auto share = [&](Cone cone, int pixels) {
        Light spot = bare;
        spot.type = LightType::spot;
        spot.cone = cone;
        spot.inner_angle = glm::degrees(std::acos(0.9F));
        spot.outer_angle = 60;
        spot.cone_exponent = 3;
        return floor_irradiance({spot}, pixels) / floor_irradiance({bare}, pixels);
    };
    EXPECT_THAT(share(Cone::smooth, 4), IsWithinAPercentOf(1));
    EXPECT_THAT(share(Cone::smooth, 12), IsWithinAPercentOf(std::pow(0.3 / 0.4, 3)));
    EXPECT_THAT(share(Cone::cosine_power, 12), IsWithinAPercentOf(std::pow(0.8, 3)));
    for (const Cone cone : {Cone::smooth, Cone::cosine_power}) EXPECT_EQ(share(cone, 29), 0);
}

TEST(Lights, SixtyFourAddUpAndEightCastShadows) {
    FloorPlan plan;
    plan.add(make_plane(), {0, 1, 0}, vec3(0.01F));
    for (int i = 0; i < 64; ++i) {
        const float angle = 2 * pi * float(i) / 64;
        const vec3 place{2 + 3 * std::cos(angle), 4, 3 * std::sin(angle)};
        plan.light({.intensity = 25, .position = place, .shadow = i % 8 == 0});
    }
    EXPECT_THAT(pi * on_plan(draw_linear(plan.shot()), 2).r, IsWithinAPercentOf(64 * 0.8));
    EXPECT_EQ(test_renderer().stats().shadow_maps, 8);
}

TEST(Lights, AreaHighlightsAreCloseToThePathTracer) {
    for (const float roughness : {0.15F, 0.4F, 0.8F}) {
        Scene scene;
        add_object(scene, "ball", shared_mesh(make_uv_sphere()), {.roughness = roughness, .metallic = 1});
        scene.lights = {{.type = LightType::rectangle,
                         .position = {-2, 1, 2},
                         .direction = {1, 0, -1},
                         .visible = false,
                         .size = {2, 3}},
                        {.type = LightType::sphere, .position = {3, 0, 1}, .visible = false, .radius = 1}};
        Settings settings = plain_settings(48);
        settings.background.kind = Background::none;
        settings.picture.samples = 8;
        const Image drawn = draw_linear(make_shot(scene, settings, black_environment()));
        settings.picture.samples = 128;
        EXPECT_LT(compare_images(trace_linear(make_shot(scene, settings, black_environment())), drawn).mean, 2)
            << roughness;
    }
}

}  // namespace
}  // namespace burnish
