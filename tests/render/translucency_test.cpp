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
        return mean_of(image_of(Rig().add(sheet, leaf).light(sun_along(direction)).look({0, 2, 0}, 0.5F)));
    };
    const vec4 backlit = seen({0.6F, 0.8F, 0});
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(backlit[c], 0.8F * 0.6F * leaf.diffuse_transmission_color[c], 2e-3F);
    EXPECT_NEAR(seen({0.6F, -0.8F, 0}).g, 0.8F * 0.4F * 0.5F, 2e-3F);
}

TEST_P(Translucency, AShadowOnTheFarSideShowsThrough) {
    Rig rig;
    rig.add(sheet, leaf_material()).add(cube, matte(0), {-0.5F, -1, 0}, {0.5F, 0.1F, 1});
    const Image image = image_of(rig.light(sun_along({0, 1, 0})).look({0, 2, 0}, 0.5F));
    EXPECT_NEAR(image.at(1, 4).g, 0, 2e-3F);
    EXPECT_NEAR(image.at(6, 4).g, 0.6F, 2e-3F);
}

TEST_P(Translucency, ALeafShowsTheSkyBehindIt) {
    Rig rig;
    rig.environment = *environment_of([](vec3 direction) { return float(direction.y < 0); }, 64);
    rig.settings.transport.ao = false;
    // A texel of the panorama straddles the horizon.
    EXPECT_NEAR(mean_of(image_of(rig.add(sheet, leaf_material()).look({0, 2, 0}, 0.5F))).g, 0.6F, 0.015F);
}

TEST_P(Translucency, AWhiteLeafVanishesInAFurnace) {
    const Material leaf{.base_color = vec3(1), .roughness = 0.5F, .clearcoat = 0.5F, .diffuse_transmission = 0.5F};
    EXPECT_NEAR(mean_of(image_of(Rig().add(sheet, leaf).look({0, 2, 0}, 0.5F))).g, 1, 0.01F);
}

INSTANTIATE_TEST_SUITE_P(Both, Translucency, testing::Bool(), BothRenderers::name);

}  // namespace
}  // namespace burnish
