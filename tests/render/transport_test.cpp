#include "support/both_renderers.hpp"

// Light that meets more than one surface, where the answer is known.
namespace burnish {
namespace {

using Transport = BothRenderers;
INSTANTIATE_TEST_SUITE_P(Both, Transport, testing::Bool(), BothRenderers::name);

Material absorbing(vec3 color) {
    Material material = glass(0, 2);
    material.specular = 0;
    material.attenuation_color = color;
    material.attenuation_distance = 0.2F;
    return material;
}

TEST_P(Transport, GlassCastsATintedShadow) {
    const vec3 tint{0.9F, 0.5F, 0.2F};
    Material pane = glass(0, 0);
    pane.base_color = tint;
    pane.specular = 0;
    pane.double_sided = true;
    Rig rig;
    rig.add(shapes::sheet, matte(0.5F), vec3(0), vec3(2)).add(shapes::sheet, pane, {0, 2, 0});
    rig.light({.type = LightType::directional, .intensity = pi, .direction = {0, -1, 0}});
    const vec4 mean = mean_of(image_of(rig.look({0, 1, 0}, 0.3F)));
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(mean[c], 0.5F * tint[c], 0.01F);
}

TEST_P(Transport, ABlendedPaneCastsAShadowAsDeepAsItsAlpha) {
    Material pane = matte(0);
    pane.alpha_mode = AlphaMode::blend;
    pane.opacity = 0.6F;
    for (const float angular_radius : {0.0F, 5.0F}) {
        Rig rig;
        rig.add(shapes::sheet, matte(0.5F), vec3(0), vec3(2)).add(shapes::sheet, pane, {0, 2, 0});
        rig.light({.type = LightType::directional,
                   .intensity = pi,
                   .direction = {0, -1, 0},
                   .angular_radius = angular_radius});
        EXPECT_NEAR(mean_of(image_of(rig.look({0, 1, 0}, 0.3F))).g, 0.5F * 0.4F, 0.01F);
    }
}

TEST_P(Transport, AThinWallTintsAShadowAsThinlyWhateverThicknessItStates) {
    Material wall = absorbing(vec3(0.8F));
    wall.thickness = 50;
    Mesh slab = *shapes::cube;
    for (vec3& position : slab.positions) position.y *= 0.1F;
    Rig rig;
    rig.add(shapes::sheet, matte(0.5F), vec3(0), vec3(2))
        .add(std::make_shared<const Mesh>(refresh_mesh(slab)), wall, {0, 2, 0});
    rig.light({.type = LightType::directional, .intensity = pi, .direction = {0, -1, 0}});
    // Real time takes the mean chord, which in a slab is less than twice its thickness.
    const float passed = mean_of(image_of(rig.look({0, 1, 0}, 0.3F))).g / 0.5F;
    EXPECT_GT(passed, square(0.8F) * 0.9F);
    EXPECT_LT(passed, 0.85F);
}

TEST_P(Transport, AMetalThatBacksGlassMirrorsThroughIt) {
    const vec3 tint{0.9F, 0.7F, 0.5F};
    Material card = glowing(vec3(1));
    card.double_sided = true;
    Rig rig;
    rig.add(shapes::sheet, {.base_color = vec3(1), .roughness = 0, .metallic = 1}, {0, -0.09F, 0}, vec3(0.9F));
    rig.add(shapes::cube, absorbing(tint), vec3(0), {1, 0.1F, 1}).add(shapes::sheet, card, {0, 3, 0});
    const vec4 mean = mean_of(image_of(rig.look({0, 2, 0}, 0.1F)));
    // Down and up again, through 19 twentieths of the slab.
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(mean[c], std::pow(tint[c], 1.9F), 0.01F);
}

TEST_P(Transport, TwoSolidsInARowEachAbsorbAlongTheirOwnPath) {
    const vec3 near{0.9F, 0.5F, 0.7F};
    const vec3 far{0.5F, 0.9F, 0.8F};
    Rig rig;
    rig.add(shapes::cube, absorbing(near), {0, 1, 0}, {1, 0.1F, 1})
        .add(shapes::cube, absorbing(far), vec3(0), {1, 0.2F, 1});
    rig.add(shapes::sheet, glowing(vec3(1)), {0, -1, 0});
    const vec4 mean = mean_of(image_of(rig.look({0, 2, 0}, 0.1F)));
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(mean[c], near[c] * square(far[c]), 0.01F);
}

TEST_P(Transport, AMirrorShowsWhatIsBehindTheCamera) {
    const vec3 color{0.8F, 0.3F, 0.1F};
    Material card = glowing(color);
    card.double_sided = true;
    Rig rig;
    rig.add(shapes::sheet, {.base_color = vec3(1), .roughness = 0, .metallic = 1})
        .add(shapes::sheet, card, {0, 2, 0}, vec3(0.5F));
    const vec4 mean = mean_of(image_of(rig.look({0, 1, 0}, 0.3F)));
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(mean[c], color[c], 0.01F);
}

TEST_P(Transport, AMirrorShowsGlassAndBlendedSurfaces) {
    Material pane = glass(0, 0);
    pane.base_color = {0.9F, 0.5F, 0.2F};
    pane.specular = 0;
    Material veil = matte(0);
    veil.alpha_mode = AlphaMode::blend;
    veil.opacity = 0.25F;
    Material card = glowing(vec3(1));
    pane.double_sided = veil.double_sided = card.double_sided = true;
    Rig rig;
    rig.add(shapes::sheet, {.base_color = vec3(1), .roughness = 0, .metallic = 1}).add(shapes::sheet, card, {0, 3, 0});
    rig.add(shapes::sheet, pane, {0, 2, 0}).add(shapes::sheet, veil, {0, 2.5F, 0});
    const vec4 mean = mean_of(image_of(rig.look({0, 1, 0}, 0.3F)));
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(mean[c], 0.75F * pane.base_color[c], 0.01F);
}

// The whole map's texels are 20 cm wide, and the picture is 40 cm.
TEST_P(Transport, ACloseLookAtALargeSceneHasASharpShadow) {
    Rig rig;
    rig.settings.picture.width = rig.settings.picture.height = 40;
    rig.settings.transport.global_illumination = false;
    rig.add(shapes::sheet, matte(), vec3(0), vec3(200)).add(shapes::cube, matte(0), {1.03F, 2, 0}, {1, 0.1F, 1});
    rig.light({.type = LightType::directional, .intensity = pi, .direction = {0, -1, 0}, .angular_radius = 0});
    const Image image = image_of(rig.look({0, 1, 0}, 0.2F));
    EXPECT_NEAR(image.at(21, 20).g, 1, 0.02F);
    EXPECT_NEAR(image.at(24, 20).g, 0, 0.02F);
}

}  // namespace
}  // namespace burnish
