#include <iostream>

#include "image/compare.hpp"
#include "support/render.hpp"
#include "support/trace.hpp"

namespace burnish {
namespace {

struct LayerCase {
    std::string name;
    Material material;
    float environment_limit;  // the mean error against the path tracer, in levels
    float lights_limit;
};

void PrintTo(const LayerCase& layer, std::ostream* out) {
    *out << layer.name;
}

const std::vector<LayerCase>& layer_cases() {
    const vec3 red{0.5F, 0.05F, 0.05F};
    const vec3 white{1};
    static const std::vector<LayerCase> cases = {
        {"plain", {.base_color = red}, 2, 2},
        {"clearcoat", {.base_color = red, .clearcoat = 1, .clearcoat_roughness = 0.15F}, 2, 2},
        {"sheen", {.base_color = 0.2F * red, .roughness = 0.9F, .sheen_color = white, .sheen_roughness = 0.5F}, 3, 2},
        {"iridescence", {.roughness = 0.3F, .metallic = 0.5F, .iridescence = 1}, 2, 2},
        {"anisotropy", {.roughness = 0.25F, .metallic = 1, .anisotropy = 0.7F, .anisotropy_rotation = 0.5F}, 2.5F, 5},
        {"thin_wall",
         {.base_color = {0.6F, 0.9F, 0.7F}, .roughness = 0.3F, .double_sided = true, .transmission = 1},
         2.5F,
         9},
        // Real time does not follow a lamp's light as it echoes inside a solid, which against black is much of the
        // picture.
        {"volume",
         {.base_color = white,
          .roughness = 0,
          .transmission = 1,
          .thickness = 2,
          .attenuation_distance = 2,
          .attenuation_color = {0.9F, 0.5F, 0.2F}},
         2.5F,
         6},
        {"rough_volume", {.base_color = white, .roughness = 0.4F, .transmission = 1, .thickness = 2}, 5, 15},
        {"dispersion", {.base_color = white, .roughness = 0, .transmission = 1, .thickness = 2, .dispersion = 5}, 4, 6},
    };
    return cases;
}

Scene layered_ball(const Material& material) {
    static const auto ball = shared_mesh(make_uv_sphere());
    Scene scene;
    add_object(scene, "ball", ball, material);
    return scene;
}

// A blue sky over brown ground, with a window to one side and a sun that becomes a key light.
std::shared_ptr<const Environment> courtyard() {
    static const auto kept = environment_of([](vec3 d) {
        const vec3 sky = glm::mix(vec3(0.2F, 0.15F, 0.1F), vec3(0.5F, 0.7F, 1), glm::smoothstep(-0.1F, 0.1F, d.y));
        const bool window = d.x < -0.6F && d.z > 0 && std::abs(d.y) < 0.4F;
        const bool sun = glm::dot(d, glm::normalize(vec3(1, 1, 0.7F))) > 0.998F;
        return sun ? vec3(200) : window ? vec3(3) : sky;
    });
    return kept;
}

// A point in front, a panel above and a ball behind.
Scene with_three_lamps(Scene scene) {
    scene.lights = {
        {.intensity = 30, .position = {3, 1, 3}, .visible = false},
        {.type = LightType::rectangle,
         .intensity = 15,
         .position = {-2, 3, 1},
         .direction = {2, -3, -1},
         .visible = false,
         .size = {2, 1}},
        {.type = LightType::sphere, .intensity = 15, .position = {2, -1, -4}, .visible = false, .radius = 0.8F},
    };
    return scene;
}

float error_against_tracer(const Scene& scene, const std::shared_ptr<const Environment>& environment) {
    Settings settings = plain_settings(48);
    settings.picture.samples = 8;
    const Image drawn = draw_linear(make_shot(scene, settings, environment));
    settings.picture.samples = scene.materials.back().transmission > 0 ? 512 : 128;  // glass under lamps is noisy
    const Image traced = trace_linear(make_shot(scene, settings, environment));

    // Only the ball counts: the background would dilute the mean.
    const Image outline = trace_linear(silhouette_shot(make_shot(scene, settings, environment)));
    Image reference = traced;
    for (std::size_t i = 0; i < reference.texels.size(); ++i) reference.texels[i].a = outline.texels[i].a;
    const Difference difference = compare_images(reference, drawn);
    EXPECT_GT(difference.blocks, 80U);
    return difference.mean;
}

Material half_occluded(Material material) {
    material.map(Slot::occlusion).image = std::make_shared<const Image8>(ivec2(1), Rgba8(128));
    return material;
}

TEST(OcclusionMap, ScalesAllIndirectLightAlike) {
    for (const float metallic : {0.0F, 1.0F}) {
        const Scene scene =
            layered_ball(half_occluded({.base_color = vec3(1), .roughness = 0.3F, .metallic = metallic}));
        const Image image = draw_linear(make_shot(scene, plain_settings(), white_environment()));
        EXPECT_NEAR(image.at(image.width / 2, image.height / 2).g, 128.0F / 255, 0.01F);
    }
}

// A source this wide is in the prefiltered levels that a polished ball reads, and is direct light all the same.
TEST(OcclusionMap, SparesTheHighlightOfAKeyLight) {
    const auto softbox = environment_of([](vec3 d) { return vec3(d.z > 0.98F ? 100 : 0); });
    const auto light = [&](const Material& material) {
        float sum = 0;
        for (const vec4 texel : draw_linear(make_shot(layered_ball(material), plain_settings(96), softbox)).texels)
            sum += texel.g;
        return sum;
    };
    const Material polished{.base_color = vec3(1), .roughness = 0.15F, .metallic = 1};
    EXPECT_NEAR(light(half_occluded(polished)) / light(polished), 1, 0.15F);  // a disc only stands for the source
}

class EachLayer : public testing::TestWithParam<LayerCase> {};

TEST_P(EachLayer, NeitherMakesNorLosesLightInAFurnace) {
    Material material = GetParam().material;
    material.base_color = vec3(1);
    material.attenuation_distance = 0;
    const Image image = draw_linear(make_shot(layered_ball(material), plain_settings(), white_environment()));
    for (const vec4 texel : image.texels) {
        ASSERT_LT(max_component(vec3(texel)), 1.01F);
        // What a film keeps from the body goes by its brightest channel, as glTF has it, so the others lose a little.
        ASSERT_GT(max_component(material.iridescence > 0 ? vec3(texel) : vec3(texel.g)),
                  material.iridescence > 0 ? 0.9F : 0.99F);
    }
}

TEST_P(EachLayer, IsCloseToThePathTracer) {
    const LayerCase& layer = GetParam();
    const float in_environment = error_against_tracer(layered_ball(layer.material), courtyard());
    const float under_lights =
        error_against_tracer(with_three_lamps(layered_ball(layer.material)), black_environment());
    std::cout << layer.name << ": " << in_environment << " levels in the environment, " << under_lights
              << " under lights\n";
    EXPECT_LT(in_environment, layer.environment_limit);
    EXPECT_LT(under_lights, layer.lights_limit);
}

INSTANTIATE_TEST_SUITE_P(Layers, EachLayer, testing::ValuesIn(layer_cases()), testing::PrintToStringParamName());

TextureMap one_texel_map(Rgba8 texel) {
    Image8 image({1, 1});
    image.at(0, 0) = texel;
    return {.image = std::make_shared<const Image8>(std::move(image))};
}

// A factor of zero would leave the layer out of the shader, so the zero comes from a map.
TEST(Layers, ChangeNothingAtZeroStrength) {
    const Material plain{.base_color = {0.5F, 0.3F, 0.1F}, .roughness = 0.4F, .metallic = 0.3F, .emission = vec3(0.1F)};
    Material layered = plain;
    layered.clearcoat = layered.transmission = layered.thickness = layered.iridescence = layered.anisotropy =
        layered.dispersion = 1;
    layered.sheen_color = vec3(1);
    const auto draw = [](const Material& material) {
        return draw_linear(make_shot(with_three_lamps(layered_ball(material)), plain_settings(), courtyard()));
    };
    const TextureMap black = one_texel_map({0, 0, 0, 255});
    for (const Slot slot :
         {Slot::clearcoat, Slot::sheen_color, Slot::transmission, Slot::iridescence, Slot::anisotropy}) {
        layered.map(slot) = black;
    }
    const Image expected = draw(plain);
    const Image image = draw(layered);
    for (std::size_t i = 0; i < image.texels.size(); ++i) {
        ASSERT_LT(glm::distance(image.texels[i], expected.texels[i]), 2e-3F * glm::length(expected.texels[i])) << i;
    }
}

TEST(Layers, AbsorbByBeersLaw) {
    const vec3 tint{0.8F, 0.5F, 0.2F};
    // With no reflection, all that is lost is absorbed. The cube is 2 thick before it is scaled.
    const Material glass{.base_color = vec3(1),
                         .roughness = 0,
                         .specular = 0,
                         .transmission = 1,
                         .thickness = 2,
                         .attenuation_distance = 0.5F,
                         .attenuation_color = tint};
    for (const float scale : {0.125F, 0.25F, 0.75F}) {
        Scene scene;
        add_object(scene, "block", shared_mesh(make_cube()), glass, {.scale = vec3(scale)});
        const vec3 seen = middle_of(draw_linear(make_shot(scene, plain_settings(), white_environment())));
        const vec3 expected = glm::pow(tint, vec3(2 * scale / 0.5F));
        for (int channel = 0; channel < 3; ++channel) EXPECT_NEAR(seen[channel] / expected[channel], 1, 0.01F) << scale;
    }
}

TEST(Layers, AGlassBallTurnsTheSkyOver) {
    const Material glass{.base_color = vec3(1), .roughness = 0, .transmission = 1, .thickness = 2};
    const Image image = draw_linear(make_shot(layered_ball(glass), plain_settings(), courtyard()));
    EXPECT_LT(image.at(16, 10).b, 0.25F);
    EXPECT_GT(image.at(16, 22).b, 0.8F);
}

TEST(Layers, FlippingGreenMirrorsTheNormalMap) {
    const auto normal_with = [](Rgba8 texel, bool flip) {
        Material material{.flip_normal_green = flip};
        material.map(Slot::normal) = one_texel_map(texel);
        Settings settings = plain_settings();
        settings.view.kind = View::normal;
        return vec3(middle_of(draw_linear(make_shot(layered_ball(material), settings, black_environment()))));
    };
    EXPECT_LT(glm::distance(normal_with({128, 188, 240, 255}, true), normal_with({128, 68, 240, 255}, false)), 1e-3F);
}

}  // namespace
}  // namespace burnish
