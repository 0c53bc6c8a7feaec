#include "support/both_renderers.hpp"

namespace burnish {
namespace {

class Translucency : public BothRenderers {};

Material leaf_material() {
    Material leaf = matte(0.5F);
    leaf.double_sided = true;
    leaf.diffuse_transmission = 0.6F;
    leaf.diffuse_transmission_color = {0.5F, 1, 0.25F};
    return leaf;
}

// It gives a white surface that faces it a radiance of 1.
Light sun_along(vec3 direction) {
    return {.type = LightType::directional, .intensity = pi, .direction = direction, .angular_radius = 0};
}

TEST_P(Translucency, ALeafSharesLightBetweenItsSides) {
    const Material leaf = leaf_material();
    const auto seen = [&](vec3 direction) {
        return mean_of(image_of(Rig().add(shapes::sheet, leaf).light(sun_along(direction)).look({0, 2, 0}, 0.5F)));
    };
    const vec4 backlit = seen({0.6F, 0.8F, 0});
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(backlit[c], 0.8F * 0.6F * leaf.diffuse_transmission_color[c], 2e-3F);
    EXPECT_NEAR(seen({0.6F, -0.8F, 0}).g, 0.8F * 0.4F * 0.5F, 2e-3F);
}

TEST_P(Translucency, AShadowOnTheFarSideShowsThrough) {
    Rig rig;
    rig.add(shapes::sheet, leaf_material()).add(shapes::cube, matte(0), {-0.5F, -1, 0}, {0.5F, 0.1F, 1});
    const Image image = image_of(rig.light(sun_along({0, 1, 0})).look({0, 2, 0}, 0.5F));
    EXPECT_NEAR(image.at(1, 4).g, 0, 2e-3F);
    EXPECT_NEAR(image.at(6, 4).g, 0.6F, 2e-3F);
}

TEST_P(Translucency, ALeafShowsTheSkyBehindIt) {
    Rig rig;
    rig.environment = *environment_of([](vec3 direction) { return float(direction.y < 0); }, 64);
    rig.settings.transport.global_illumination = false;
    // A texel of the panorama straddles the horizon.
    EXPECT_NEAR(mean_of(image_of(rig.add(shapes::sheet, leaf_material()).look({0, 2, 0}, 0.5F))).g, 0.6F, 0.015F);
}

TEST_P(Translucency, AWhiteLeafVanishesInAFurnace) {
    const Material leaf{.base_color = vec3(1), .roughness = 0.5F, .clearcoat = 0.5F, .diffuse_transmission = 0.5F};
    EXPECT_NEAR(mean_of(image_of(Rig().add(shapes::sheet, leaf).look({0, 2, 0}, 0.5F))).g, 1, 0.01F);
}

Material scattering_material(vec3 color, float distance, vec3 depths = vec3(1)) {
    return {.base_color = color,
            .specular = 0,
            .subsurface = 1,
            .subsurface_distance = distance,
            .subsurface_color = depths};
}

// A walk's weight has a deviation under 1, and these pictures take 16,384 of them: this is three standard errors.
constexpr float walk_noise = 0.024F;

Rig with_many_walks(Rig rig) {
    rig.settings.picture.samples = 256;
    return rig;
}

TEST_P(Translucency, WhiteWaxVanishesInAFurnace) {
    Material wax = scattering_material(vec3(1), 0.1F, {1, 0.5F, 0.25F});
    wax.specular = 1;
    Rig rig = with_many_walks(Rig().add(shapes::ball, wax).look({0, 2, 0}, 0.7F));
    rig.settings.transport.global_illumination = GetParam();
    const vec4 mean = mean_of(image_of(rig));
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(mean[c], 1, 1.5F * walk_noise);  // colours that part are noisier
}

TEST_P(Translucency, AThickSlabHasItsBaseColor) {
    const vec3 color{0.8F, 0.5F, 0.2F};
    Rig rig;
    rig.add(shapes::cube, scattering_material(color, 0.02F, {1, 0.5F, 0.7F})).light(sun_along({0.6F, -0.8F, 0}));
    const vec4 mean = mean_of(image_of(with_many_walks(rig.look({0, 2, 0}, 0.3F))));
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(mean[c], 0.8F * color[c], walk_noise);
}

TEST_P(Translucency, AThinSlabGlowsWithTheLightBehindIt) {
    // Three mean free paths of a white medium pass 1 / (3τ/4 + 1.066) of diffuse light (Chandrasekhar's asymptote).
    Rig rig;
    rig.add(shapes::cube, scattering_material(vec3(1), 0.02F), vec3(0), {1, 0.03F, 1}).light(sun_along({0, 1, 0}));
    const float expected = 1 / (0.75F * 3 + 1.066F);
    // The profile of real time is a fit for thick media, so it need only be within a fifth.
    EXPECT_NEAR(mean_of(image_of(with_many_walks(rig.look({0, 2, 0}, 0.3F)))).g, expected,
                GetParam() ? walk_noise : 0.2F * expected);
}

TEST(Subsurface, ADistanceOfZeroFollowsTheLargestInstance) {
    const auto distance = [](float scale, float stated) {
        Rig rig;
        rig.add(shapes::ball, scattering_material(vec3(1), stated), vec3(0), vec3(scale));
        return rig.shot().stage->materials.back().subsurface_distance;
    };
    EXPECT_NEAR(distance(100, 0) / distance(1, 0), 100, 1e-3F);
    EXPECT_EQ(distance(100, 0.5F), 0.5F);
}

INSTANTIATE_TEST_SUITE_P(Both, Translucency, testing::Bool(), BothRenderers::name);

}  // namespace
}  // namespace burnish
