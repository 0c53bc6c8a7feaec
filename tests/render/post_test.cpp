#include <random>

#include "image/color.hpp"
#include "image/resample.hpp"
#include "support/render.hpp"
#include "trace/post/post_processor.hpp"

namespace burnish {
namespace {

Image8 post_processed(const Image& image, const Settings& settings) {
    test_renderer().post_process(image, settings);
    return test_renderer().read_picture();
}

// In 8-bit levels, which a gamma of 1 leaves linear.
ivec3 tone_mapped(ToneMap map, vec3 color, float exposure = 0, float gamma = 1) {
    const Settings settings{
        .post = {.bloom = false, .exposure = exposure, .tonemap = map, .gamma = gamma, .dither = false}};
    return post_processed(Image({1, 1}, vec4(color, 1)), settings).at(0, 0);
}

// A square that emits `strength`, face on and turned a little.
Scene glowing_card(float strength, float size, float opacity = 1) {
    Material material = glowing_material(vec3(1), strength);
    material.opacity = opacity;
    material.alpha_mode = opacity < 1 ? AlphaMode::blend : AlphaMode::opaque;
    Scene scene;
    add_object(scene, "card", shared_mesh(make_plane()), material, {.rotation = {0, 0.1F, 0, 1}, .scale = vec3(size)});
    return scene;
}

Settings from_above(int size) {
    Settings settings = plain_settings(size);
    settings.camera.orbit = {0, 90};
    settings.camera.distance = 5;
    return settings;
}

TEST(ToneMaps, GiveTheirKnownValues) {
    const std::tuple<ToneMap, float, float> known[] = {
        {ToneMap::neutral, 0.18F, 0.14F},   {ToneMap::neutral, 1, 0.869091F}, {ToneMap::neutral, 4, 0.983256F},
        {ToneMap::neutral, 0.04F, 0.01F},   {ToneMap::agx, 0.18F, 0.215F},    {ToneMap::aces, 0.18F, 0.1056F},
        {ToneMap::aces, 1, 0.6191F},        {ToneMap::reinhard, 1, 0.53125F}, {ToneMap::reinhard, 4, 1},
        {ToneMap::exponential, 1, 0.6321F}, {ToneMap::none, 0.3F, 0.3F},      {ToneMap::none, 7, 1}};
    for (const auto& [map, grey, expected] : known) {
        for (int c = 0; c < 3; ++c)
            EXPECT_NEAR(tone_mapped(map, vec3(grey))[c], 255 * expected, 0.75) << int(map) << " " << grey;
    }
    // p = 2, so q = 0.96108 and g = 0.86518.
    EXPECT_EQ(tone_mapped(ToneMap::neutral, {2, 1, 0}), ivec3(245, 139, 33));
}

TEST(Encoding, FollowsExposureAndGamma) {
    EXPECT_EQ(tone_mapped(ToneMap::none, vec3(0.05F), 2).r, 51);
    EXPECT_EQ(tone_mapped(ToneMap::none, vec3(0.5F), 0, 0).r, 188);
    EXPECT_EQ(tone_mapped(ToneMap::none, vec3(0.16F), 0, 2).r, 102);
}

TEST(Encoding, DitherKeepsTheMeanBetweenLevels) {
    const Image8 picture = post_processed(Image({64, 64}, vec4(vec3(100.3F / 255), 1)),
                                          {.post = {.bloom = false, .tonemap = ToneMap::none, .gamma = 1}});
    float sum = 0;
    for (const Rgba8 texel : picture.texels) sum += float(texel.g);
    EXPECT_NEAR(sum / (64 * 64), 100.3, 0.05);
}

TEST(Bloom, KeepsEnergyAndIsSymmetric) {
    Settings settings = from_above(256);
    const Scene scene = glowing_card(20, 0.1F);
    const Image light = draw_linear(make_shot(scene, settings, black_environment()));
    settings.view.kind = View::bloom;
    const Image glow = draw_linear(make_shot(scene, settings, black_environment()));

    double bright = 0;
    double glowing = 0;
    for (int i = 0; i < 256 * 256; ++i) {
        bright += glm::max(light.texels[i].r - settings.post.bloom_threshold, 0.0F);
        glowing += glow.texels[i].r;
    }
    EXPECT_NEAR(glowing / (settings.post.bloom_strength * bright), 1, 0.02);
    for (int away = 4; away < 64; away += 6) {
        const float right = glow.at(128 + away, 128).r;
        EXPECT_LT(right, glow.at(124 + away, 128).r);
        for (const float other : {glow.at(127 - away, 127).r, glow.at(128, 127 - away).r, glow.at(127, 128 + away).r}) {
            EXPECT_NEAR(other / right, 1, 0.02) << away;
        }
    }
    const Shot dim = make_shot(glowing_card(0.5F, 1), settings, black_environment());
    EXPECT_EQ(middle_of(draw_linear(dim, Subject::maybe_dark)).r, 0);
}

TEST(Bloom, OverNothingIsAGlowWithNoDarkFringe) {
    Settings settings = from_above(384);
    settings.post.bloom = true;
    settings.background.kind = Background::none;
    const Image8 picture = draw_picture(make_shot(glowing_card(50, 0.1F), settings, black_environment()));
    EXPECT_EQ(picture.at(0, 0).a, 0);
    EXPECT_GT(picture.at(212, 192).a, 0);
    EXPECT_LT(picture.at(212, 192).a, 255);
    for (const Rgba8 texel : picture.texels) ASSERT_TRUE(texel.a == 0 || texel.g > 250);
}

TEST(PostProcessor, GivesTheGpusPictureBandByBand) {
    // Tall enough for rows to be dropped, and of a size that no bloom level divides.
    Image image({53, 701});
    std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): repeatable
    const auto next = [&] { return std::generate_canonical<float, 24>(random); };
    for (vec4& texel : image.texels) {
        const float alpha = glm::clamp(3 * next() - 1, 0.0F, 1.0F);
        texel = vec4(vec3(next(), next(), next()) * (next() < 0.002F ? 300.0F : 1.0F), 1) * alpha;
    }
    for (int i = 0; i <= int(ToneMap::none); ++i) {
        Settings settings{.post = {.bloom = i != 1,
                                   .bloom_strength = 0.5F,
                                   .exposure = 0.5F * float(i - 2),
                                   .tonemap = ToneMap(i),
                                   .gamma = i == 2 ? 1.8F : 0,
                                   .dither = i % 2 == 0}};
        settings.background = {.kind = i < 3 ? Background::color : Background::none, .color = {0.9F, 0.5F, 0.1F}};
        if (i == 4) settings.view.kind = View::bloom;
        PostProcessor post(image.size(), settings);
        for (int y = 0; y < image.height; y += 90) post.add(crop(image, {0, y}, {53, glm::min(90, image.height - y)}));
        const Image8 cpu = post.take();
        const Image8 gpu = post_processed(image, settings);
        float worst = 0;  // premultiplied: the colour of a nearly clear pixel is all rounding
        for (std::size_t k = 0; k < cpu.texels.size(); ++k) {
            const vec4 difference = glm::abs(vec4(cpu.texels[k]) - vec4(gpu.texels[k]));
            worst = std::max({worst, max_component(vec3(difference)) * float(gpu.texels[k].a) / 255, difference.a});
        }
        EXPECT_LE(worst, 1) << i;
    }
}

TEST(Resolve, ABrightEdgeStaysSmooth) {
    Settings settings = from_above(64);
    settings.raster.msaa = 4;
    for (const int samples : {1, 4}) {
        settings.picture.samples = samples;
        const Shot shot = make_shot(glowing_card(100, 1), settings, black_environment());
        const Image linear = draw_linear(shot);
        const Image8 picture = draw_picture(shot);
        int partial = 0;
        for (std::size_t i = 0; i < linear.texels.size(); ++i) {
            const float coverage = linear.texels[i].r / 100;
            partial += coverage > 0.3F && coverage < 0.7F ? 1 : 0;
            ASSERT_NEAR(srgb_to_linear(float(picture.texels[i].r) / 255), coverage, 0.01);
        }
        EXPECT_GT(partial, 20);
    }
}

TEST(Alpha, IsPremultipliedInLinearOutputAndStraightInPictures) {
    Settings settings = from_above(9);
    settings.background.kind = Background::none;
    settings.post.tonemap = ToneMap::none;
    const Shot shot = make_shot(glowing_card(0.5F, 1, 0.4F), settings, black_environment());
    EXPECT_LT(glm::distance(middle_of(draw_linear(shot)), vec4(0.2, 0.2, 0.2, 0.4)), 1e-3);
    EXPECT_LT(glm::distance(vec4(middle_of(draw_picture(shot))), vec4(188, 188, 188, 102)), 2);
}

TEST(Pictures, APlainBackgroundIsTheColourPicked) {
    const Settings settings{.background = {.kind = Background::color, .color = {1, 0.2F, 0.6F}},
                            .picture = {.width = 1, .height = 1},
                            .post = {.exposure = 3}};
    EXPECT_EQ(ivec4(draw_picture(make_shot({}, settings, white_environment()), Subject::none).at(0, 0)),
              ivec4(255, 51, 153, 255));
}

TEST(Pictures, TimingNamesThePassesAndCountsTheWork) {
    const Shot shot = make_shot(glowing_card(1, 1), from_above(16), black_environment());
    const FrameStats& stats = test_renderer().time_passes(shot);
    ASSERT_FALSE(stats.passes.empty());
    EXPECT_EQ(stats.passes.back().name, "floor");
    EXPECT_EQ(stats.triangles, 2);
    EXPECT_EQ(glGetError(), GLenum(GL_NO_ERROR));
}

}  // namespace
}  // namespace burnish
