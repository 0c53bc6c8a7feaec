#include <functional>

#include "support/both_renderers.hpp"
#include "support/chi_square.hpp"

namespace burnish {

#include "lib/haze.glsl"

namespace {

class InHaze : public BothRenderers {};

constexpr float haze_density = 0.2F;
constexpr float eye_height = 3;

// A black floor under a camera that looks straight down.
Rig hazy_rig(float half_height = 0.01F) {
    Rig rig;
    rig.add(shapes::sheet, matte(0), vec3(0), vec3(4)).look({0, eye_height, 0}, half_height);
    rig.settings.atmosphere.haze = haze_density;
    rig.settings.picture = {.width = 16, .height = 16, .samples = 64};
    return rig;
}

// Single scattering down the ray at `x`, by the midpoint rule. `light` gives the way to the light, as long as its
// irradiance.
float integrate_haze(float x, const std::function<vec3(vec3)>& light) {
    constexpr int steps = 10000;
    double sum = 0;
    for (int i = 0; i < steps; ++i) {
        const double t = eye_height * (i + 0.5) / steps;
        const dvec3 way = light({x, eye_height - t, 0});
        if (way == dvec3(0)) continue;
        const double phase = 0.75 / (4 * pi * std::pow(1.25 + glm::normalize(way).y, 1.5));
        sum += haze_density * std::exp(-haze_density * t) * phase * glm::length(way) * eye_height / steps;
    }
    return float(sum);
}

TEST_P(InHaze, ALampScattersAsItsIntegralSays) {
    const vec3 lamp{0.4F, 1, 0};
    const float expected =
        integrate_haze(0, [&](vec3 p) { return 5.0F * (lamp - p) / std::pow(glm::distance(lamp, p), 3.0F); });
    const Image image = image_of(hazy_rig().light({.intensity = 5, .position = lamp, .visible = false}));
    EXPECT_NEAR(mean_of(image).g / expected, 1, 0.01F);
}

TEST_P(InHaze, AShadowMakesAShaft) {
    // The sun shines along +Z, and a wall shades the air between the heights 0.5 and 2 where x is negative.
    Rig rig = hazy_rig(1);
    rig.add(shapes::cube, matte(0), {-1, 1.25F, -2}, {1, 0.75F, 0.1F});
    rig.settings.picture.width = rig.settings.picture.height = 32;
    rig.light({.type = LightType::directional, .intensity = 3, .direction = {0, 0, 1}, .angular_radius = 0});
    const Image image = image_of(rig);
    const auto sun = [](vec3 p) { return vec3(0, 0, p.x < 0 && p.y > 0.5F && p.y < 2 ? 0 : -3); };
    // Each of the shaft's two edges is found to within one of at least 64 strata, of which about half are lit.
    EXPECT_NEAR(image.at(8, 16).g / integrate_haze(-0.5F, sun), 1, 4.0F / 64);
    EXPECT_NEAR(image.at(24, 16).g / integrate_haze(0.5F, sun), 1, 0.01F);
}

TEST_P(InHaze, ASurfaceIsDimmedByBeersLaw) {
    Rig rig = hazy_rig();
    rig.scene.materials.back() = glowing_material(vec3(1), 1);
    rig.environment.radiance = uniform_sky(0);
    rig.settings.transport.global_illumination = false;
    EXPECT_NEAR(mean_of(image_of(rig)).g, std::exp(-haze_density * eye_height), 1e-3F);
}

TEST_P(InHaze, AFurnaceStaysWhite) {
    Rig rig;
    rig.add(shapes::ball, matte()).look({0, eye_height, 0}, 1.5F).settings.atmosphere.haze = haze_density;
    rig.settings.transport.global_illumination = GetParam();
    EXPECT_NEAR(mean_of(image_of(rig)).g, 1, 0.01F);
}

TEST_P(InHaze, ItCoversATransparentBackgroundDownToTheGround) {
    Rig rig;
    rig.add(shapes::ball, matte(), {5, 1, 0}).look({0, eye_height, 0}, 0.01F).settings.atmosphere.haze = haze_density;
    rig.settings.background.kind = Background::none;
    rig.settings.transport = {.shadows = false, .global_illumination = false, .ground = true};
    const vec4 mean = mean_of(image_of(rig, Subject::none));
    EXPECT_NEAR(mean.a, 1 - std::exp(-haze_density * eye_height), 1e-3F);
    EXPECT_NEAR(mean.g, mean.a, 0.01F);
}

INSTANTIATE_TEST_SUITE_P(Both, InHaze, testing::Bool(), BothRenderers::name);

TEST(HazePhase, FollowsItsPdf) {
    const auto draw = [](vec2 u, float) {
        const float z = sample_haze_phase(u.x);
        const vec2 across = std::sqrt(1 - z * z) * unit_circle(2 * pi * u.y);
        return Strategy::Draw{vec3(across, z), haze_phase(z)};
    };
    EXPECT_TRUE(follows_its_pdf({draw, [](vec3 direction) { return haze_phase(direction.z); }}));
}

}  // namespace
}  // namespace burnish
