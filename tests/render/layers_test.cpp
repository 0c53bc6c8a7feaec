#include "image/compare.hpp"
#include "support/render.hpp"
#include "support/trace.hpp"

namespace burnish {
namespace {

// The least difference that an eye notices side by side is about 2.3 in CIELAB (Mahy et al. 1994), whose lightness runs
// to 100.
constexpr float noticeable_levels = 2.3F / 100 * 255;

struct LayerCase {
    std::string name;
    Material material;
    std::function<void(Material&)> remove;  // the layer
};

void PrintTo(const LayerCase& layer, std::ostream* out) {
    *out << layer.name;
}

const std::vector<LayerCase>& layer_cases() {
    const vec3 red{0.5F, 0.05F, 0.05F};
    const vec3 white{1};
    const auto make_opaque = [](Material& m) { m.transmission = 0; };
    static const std::vector<LayerCase> cases = {
        {"specular", {.base_color = red}, [](Material& m) { m.specular = 0; }},
        {"clearcoat",
         {.base_color = red, .clearcoat = 1, .clearcoat_roughness = 0.15F},
         [](Material& m) { m.clearcoat = 0; }},
        {"sheen",
         {.base_color = 0.2F * red, .roughness = 0.9F, .sheen_color = white, .sheen_roughness = 0.5F},
         [](Material& m) { m.sheen_color = vec3(0); }},
        {"iridescence",
         {.roughness = 0.3F, .metallic = 0.5F, .iridescence = 1},
         [](Material& m) { m.iridescence = 0; }},
        {"anisotropy",
         {.roughness = 0.25F, .metallic = 1, .anisotropy = 0.7F, .anisotropy_rotation = 0.5F},
         [](Material& m) { m.anisotropy = 0; }},
        {"thin_wall",
         {.base_color = {0.6F, 0.9F, 0.7F}, .roughness = 0.3F, .double_sided = true, .transmission = 1},
         make_opaque},
        {"volume",
         {.base_color = white,
          .roughness = 0,
          .transmission = 1,
          .thickness = 2,
          .attenuation_distance = 2,
          .attenuation_color = {0.9F, 0.5F, 0.2F}},
         [](Material& m) { m.thickness = 0; }},
        {"rough_volume",
         {.base_color = white, .roughness = 0.4F, .transmission = 1, .thickness = 2},
         [](Material& m) { m.roughness = 0; }},
        {"dispersion",
         {.base_color = white, .roughness = 0, .transmission = 1, .thickness = 2, .dispersion = 5},
         make_opaque},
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

// The mean errors in levels against the path tracer's picture of the layer: of real time, and of real time without it.
vec2 errors_against_tracer(const LayerCase& layer, bool lamps) {
    const auto shot_of = [&](const Material& material, int samples) {
        Settings settings = plain_settings(48);
        settings.picture.samples = samples;
        return lamps ? make_shot(with_three_lamps(layered_ball(material)), settings, black_environment())
                     : make_shot(layered_ball(material), settings, courtyard());
    };
    const Shot traced = shot_of(layer.material, layer.material.transmission > 0 ? 512 : 128);  // glass is noisy

    // Only the ball counts: the background would dilute the mean.
    const Image outline = trace_linear(silhouette_shot(traced));
    Image reference = trace_linear(traced);
    for (std::size_t i = 0; i < reference.texels.size(); ++i) reference.texels[i].a = outline.texels[i].a;
    const auto error_of = [&](const Material& material) {
        const Difference difference = compare_images(reference, draw_linear(shot_of(material, 8)));
        EXPECT_GT(difference.blocks, 80U);
        return difference.mean;
    };
    Material without = layer.material;
    layer.remove(without);
    return {error_of(layer.material), error_of(without)};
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
    const vec2 in_environment = errors_against_tracer(GetParam(), false);
    const vec2 under_lamps = errors_against_tracer(GetParam(), true);
    EXPECT_LT(in_environment.x, in_environment.y) << "it would be better left out";
    EXPECT_LT(under_lamps.x, under_lamps.y) << "it would be better left out";
    EXPECT_LT(in_environment.x, noticeable_levels);
    // Real time does not follow a lamp's light as it echoes between walls, which against black is much of the picture.
    if (GetParam().material.transmission == 0) {
        EXPECT_LT(under_lamps.x, noticeable_levels);
    }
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
