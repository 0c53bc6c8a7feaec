#include <tbb/task_arena.h>

#include "image/resample.hpp"
#include "support/rig.hpp"
#include "trace/denoise/denoise.hpp"

namespace burnish {
namespace {

Rig high_rig(ivec2 size, int samples = 0) {
    return {.settings = {.picture = {.width = size.x,
                                     .height = size.y,
                                     .quality = Quality::high,
                                     .samples = samples,
                                     .denoiser = Denoiser::builtin}}};
}

Image reference_of(Rig rig, int samples) {
    rig.settings.picture.quality = Quality::reference;
    rig.settings.picture.samples = samples;
    return rig.image();
}

float rms_difference(const Image& a, const Image& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.texels.size(); ++i) sum += square(glm::distance(a.texels[i], b.texels[i]));
    return float(std::sqrt(sum / double(a.texels.size())));
}

float column_mean(const Image& image, int x) {
    return mean_of(crop(image, {x, 0}, {1, image.height})).g;
}

// Soft shadows, bounce light and a rough reflection.
Rig still_life(ivec2 size, int samples = 0) {
    Rig rig = high_rig(size, samples);
    rig.settings.camera.orbit = {0, 30};
    rig.settings.camera.distance = 5;
    rig.add(shapes::sheet, matte(0.7F), {0, -1, 0}, vec3(4)).add(shapes::ball, matte(0.5F), {-1, 0, 0});
    return rig.add(shapes::ball, {.base_color = {1, 0.7F, 0.3F}, .roughness = 0.4F, .metallic = 1}, {1, 0, 0});
}

TEST(HighQuality, AFurnaceStaysWhite) {
    Rig rig = high_rig({48, 48});
    rig.settings.transport.max_bounces = 64;
    rig.add(shapes::sheet, matte(), {0, -1, 0}, vec3(3))
        .add(shapes::ball, {.base_color = vec3(1), .metallic = 1}, {-1, 0, 0});
    const Image image = rig.add(shapes::ball, glass(0.3F), {1, 0, 0}).look({0, 5, 0}, 2).image();
    EXPECT_NEAR(mean_of(image).g, 1, 0.01);
    // With no blotch: 5% of white is six 8-bit levels, about the least that shows.
    for (const vec4 block : resize(image, {12, 12}).texels) EXPECT_NEAR(block.g, 1, 0.05);
}

TEST(HighQuality, AFineTextureKeepsItsContrastEvenInAMirror) {
    // Stripes two pixels wide, under a ball that makes the light noisy.
    Material striped = matte();
    striped.map(Slot::base_color) = map_of({{255, 255, 255, 255}, {90, 90, 90, 255}});
    striped.tiling = vec2(8);
    const auto contrast = [](const Image& image) {
        float sum = 0;
        for (int x = 2; x < image.width; ++x) sum += std::abs(column_mean(image, x) - column_mean(image, x - 2));
        return sum;
    };
    Rig direct = high_rig({32, 32});
    direct.add(shapes::sheet, striped).add(shapes::ball, matte(0.2F), {0, 2, 0}).look({0, 0.5F, 0}, 1);

    Rig mirrored = high_rig({32, 32});
    const Material mirror{.base_color = vec3(1), .roughness = 0, .metallic = 1, .double_sided = true};
    add_object(
        mirrored.scene, "mirror", shapes::sheet, mirror,
        {.translation = {0, 2, 0}, .rotation = {std::sin(3 * pi / 8), 0, 0, std::cos(3 * pi / 8)}, .scale = vec3(2)});
    mirrored.add(shapes::sheet, striped).look({0, 2, 3}, 1, true);

    for (const Rig& rig : {direct, mirrored}) {
        const float truth = contrast(reference_of(rig, 256));
        EXPECT_GT(truth, 3);
        EXPECT_NEAR(contrast(rig.image()) / truth, 1, 0.05);
    }
}

TEST(HighQuality, ASharpShadowKeepsItsEdge) {
    Rig rig = high_rig({32, 32});
    rig.light({.type = LightType::directional, .intensity = pi, .direction = {0, -1, 0}});
    rig.environment.radiance = uniform_sky(0.5F);
    rig.add(shapes::sheet, matte(0.5F), vec3(0), vec3(9))
        .add(shapes::sheet, matte(0), {2, 2, 0}, vec3(2))
        .look({0, 1, 0}, 1);
    const Image image = rig.image();
    // The edge falls between these two columns, and the sun gives 0.5.
    EXPECT_NEAR(column_mean(image, 15) - column_mean(image, 16), 0.5, 0.025);
}

TEST(HighQuality, ASharpHighlightLeavesNoLatticeAroundIt) {
    Rig rig = high_rig({64, 64});
    rig.settings.camera.orbit = {0, 0};
    rig.light({.type = LightType::directional, .intensity = 5, .direction = {0, 0, -1}});
    const Image image = rig.add(shapes::ball, {.base_color = vec3(1), .roughness = 0.08F, .metallic = 1}).image();
    // The lobe falls all the way from the middle. Under one light, only the places of samples in a pixel are noise.
    for (int x = 33; x < 46; ++x) EXPECT_LT(image.at(x + 1, 32).g, 1.2F * image.at(x, 32).g) << x;
}

TEST(HighQuality, AGlintDoesNotSpreadToADisc) {
    Rig rig = high_rig({32, 32});
    rig.settings.camera.orbit = {0, 0};
    rig.light({.type = LightType::directional, .intensity = 50, .direction = {0.1F, 0.1F, -1}});
    rig.add(shapes::ball, {.base_color = vec3(1), .roughness = 0.05F, .metallic = 1});
    const auto white_width = [](const Image& image) {
        return std::sqrt(double(std::ranges::count_if(image.texels, [](vec4 texel) { return texel.g > 1; })));
    };
    // Noise may move its edge by a pixel on each side.
    EXPECT_LE(white_width(rig.image()), white_width(reference_of(rig, 256)) + 2);
}

// Beside a grey of 0.2, in one pixel's first batch.
Image denoised_firefly(float firefly, int batches) {
    Film film({49, 49}, {});
    for (int i = 0; i < std::ssize(film.texels); ++i) {
        for (int batch = 0; batch < batches; ++batch) {
            const bool strikes = batch == 0 && i == std::ssize(film.texels) / 2;
            PathSample sample{.surfaces = {0, 0, 0, 1}};
            sample.signals[PathSample::broad] = {vec3(strikes ? 0.2F + firefly : 0.2F), vec3(1), {0, 0, 1}, 1};
            film.texels[i].add(sample);
        }
    }
    return denoise(film, 1);
}

TEST(HighQuality, AFireflyAsBrightAsAGlintLeavesNoSpeck) {
    const Image image = denoised_firefly(40, 4);
    EXPECT_NEAR(image.at(24, 24).g / image.at(23, 24).g, 1, 0.05);
}

TEST(HighQuality, AFireflyLeavesNoSpeckAndKeepsItsLight) {
    constexpr int batches = 4;
    constexpr float firefly = 16;
    const Image image = denoised_firefly(firefly, batches);
    // A speck is a pixel that stands out from those beside it, by the 5% that shows.
    for (int x = 1; x < image.width; ++x) EXPECT_NEAR(image.at(x, 24).g / image.at(x - 1, 24).g, 1, 0.05) << x;
    EXPECT_NEAR((mean_of(image).g - 0.2) * double(image.texels.size()) / (firefly / batches), 1, 0.1);
}

TEST(HighQuality, DoesNotFlickerAlongATurntable) {
    // A ball on a wide floor under an even sky looks the same from every side, so all change is flicker.
    Rig rig = high_rig({48, 48});
    rig.settings.camera.distance = 5;
    rig.add(shapes::sheet, matte(0.7F), {0, -1, 0}, vec3(1000)).add(shapes::ball, matte(0.5F));
    rig.settings.camera.use_target = true;
    const auto frame = [&](float azimuth) {
        rig.settings.camera.orbit = {azimuth, 45};
        return resize(rig.image(), {16, 16});
    };
    // One 8-bit level of a mid grey is 0.004, and this is in each of three channels.
    for (const float azimuth : {1.0F, 15.0F}) EXPECT_LT(rms_difference(frame(0), frame(azimuth)), 0.004 * std::sqrt(3));
}

TEST(HighQuality, TheErrorFallsAsThePathsGrowAndTheEnergyStays) {
    const Image truth = reference_of(still_life({48, 32}), 2048);
    float last = rms_difference(reference_of(still_life({48, 32}), 8), truth);
    for (const int samples : {8, 64, 512}) {
        const Image image = still_life({48, 32}, samples).image();
        const float error = rms_difference(image, truth);
        EXPECT_LT(error, std::exchange(last, error)) << samples;
        EXPECT_NEAR(mean_of(image).g / mean_of(truth).g, 1, 0.01) << samples;
    }
}

TEST(HighQuality, CleansTheGroundsShadowAndKeepsAlpha) {
    Rig rig = high_rig({48, 48}, 16);
    rig.settings.background.kind = Background::none;
    rig.settings.transport.ground = true;
    rig.add(shapes::ball, matte(0)).look({0, 3, 0}, 2.5F);
    const auto traced = [&](Quality quality, int samples) {
        Rig copy = rig;
        copy.settings.picture.quality = quality;
        copy.settings.picture.samples = samples;
        return copy.image(Subject::maybe_dark);
    };
    const Image truth = traced(Quality::reference, 1024);
    const Image image = traced(Quality::high, 16);
    EXPECT_LT(rms_difference(image, truth), rms_difference(traced(Quality::reference, 16), truth));
    EXPECT_NEAR(mean_of(image).a / mean_of(truth).a, 1, 0.02);
    EXPECT_EQ(image.at(24, 24).a, 1);
}

TEST(HighQuality, DependsOnNeitherThreadsNorPassesNorTiles) {
    const Shot shot = still_life({96, 24}).shot();
    const Image whole = PathTracer().trace(shot);
    tbb::task_arena(1).execute([&] { EXPECT_EQ(PathTracer().trace(shot).texels, whole.texels); });

    PathTracer tracer;
    tracer.start(shot);
    while (tracer.samples() < traced_samples(shot.settings)) tracer.add_samples(8);
    EXPECT_EQ(tracer.image().texels, whole.texels);

    tracer.start(shot, {{48 - denoise_reach, 0}, {48 + denoise_reach, 24}});
    tracer.add_samples(traced_samples(shot.settings));
    EXPECT_LT(rms_difference(crop(tracer.image(), {denoise_reach, 0}, {48, 24}), crop(whole, {48, 0}, {48, 24})), 1e-4);
}

TEST(HighQuality, TilesThatShareTheirMarginsGiveTheWholePicture) {
    for (const ivec2 size : {ivec2(776, 8), ivec2(8, 776)}) {
        Rig rig = high_rig(size, 8);
        rig.add(shapes::sheet, matte(0.7F), {0, -1, 0}, vec3(200)).add(shapes::ball, matte(0.5F)).look({0, 5, 0}, 1);
        EXPECT_LT(rms_difference(PathTracer().trace(rig.shot()), rig.image()), 1e-4);
    }
}

TEST(TracedPictures, ShowAPlainBackgroundThroughSolidGlassAtAnyExposure) {
    for (const Quality quality : {Quality::reference, Quality::high}) {
        for (const float exposure : {0.0F, -3.0F}) {
            Rig rig = high_rig({9, 9}, 64);
            rig.settings.picture.quality = quality;
            rig.settings.background = {.kind = Background::color, .color = {0, 1, 0}};
            rig.settings.post = {.exposure = exposure, .tonemap = ToneMap::none, .gamma = 1, .dither = false};
            rig.environment.radiance = uniform_sky(0);
            const Image8 picture = PathTracer().trace_picture(rig.add(shapes::cube, glass()).look({0, 3, 0}, 2).shot());
            EXPECT_EQ(picture.at(0, 0), Rgba8(0, 255, 0, 255));
            EXPECT_NEAR(picture.at(4, 4).g, 255 * square(0.96), 2);  // two faces reflect 4% each
            EXPECT_EQ(picture.at(4, 4).r, 0);
        }
    }
}

}  // namespace
}  // namespace burnish
