#include "trace/denoise/oidn.hpp"

#include <cstdlib>

#include "core/extras.hpp"
#include "core/files.hpp"
#include "support/rig.hpp"
#include "support/scratch.hpp"
#include "trace/integrator/sampler.hpp"

namespace burnish {
namespace {

class OpenImageDenoise : public testing::Test {
    void SetUp() override {
        if (extra("oidn").find().empty()) GTEST_SKIP() << extra("oidn").how_to_get();
    }
};

// A ball on the ground, which is all shadow catcher.
Rig ball_for(Denoiser denoiser, Quality quality = Quality::high, int samples = 8) {
    Rig rig;
    rig.settings.picture = {.width = 48, .height = 48, .quality = quality, .samples = samples, .denoiser = denoiser};
    rig.settings.background.kind = Background::none;
    rig.settings.transport.ground = true;
    return rig.add(shapes::ball, matte(0.5F))
        .add(shapes::ball, glass(0.3F), {1.5F, -0.5F, 0}, vec3(0.5F))
        .look({0, 3, 0}, 2.5F);
}

double mean_color_difference(const Image& a, const Image& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.texels.size(); ++i) sum += std::abs(a.texels[i].g - b.texels[i].g);
    return sum / double(a.texels.size());
}

// Grey light of 0.5, with noise of up to as much.
Pixels<GuidedPixel> noisy_rows(int top, ivec2 size) {
    Pixels<GuidedPixel> rows(size, {});
    for (int i = 0; i < size.x * size.y; ++i)
        rows.texels[i] = {vec3(Sampler(top * size.x + i, 0).next()), vec3(0.5F), {0, 0, 1}, {0, 0, 0, 1}};
    return rows;
}

TEST_F(OpenImageDenoise, KeepsTheLightAlphaAndTheGroundsShadow) {
    const Image truth = ball_for(Denoiser::oidn, Quality::reference, 256).image();
    const Image builtin = ball_for(Denoiser::builtin).image();
    const Image image = PathTracer().trace(ball_for(Denoiser::oidn).shot());
    EXPECT_NEAR(mean_of(image).g / mean_of(truth).g, 1, 0.03);
    EXPECT_NEAR(mean_of(image).a / mean_of(truth).a, 1, 0.02);
    EXPECT_NE(image.texels, builtin.texels);
    for (std::size_t i = 0; i < image.texels.size(); ++i) {
        ASSERT_TRUE(truth.texels[i].a < 1 || image.texels[i].a > 0.99F) << "alpha has been blurred";
        ASSERT_TRUE(truth.texels[i].g > 0 || image.texels[i].g == 0) << "light has leaked onto the background";
    }
    EXPECT_EQ(ball_for(Denoiser::oidn).image().texels, image.texels);
    EXPECT_EQ(ball_for(Denoiser::automatic).image().texels, image.texels);
}

TEST_F(OpenImageDenoise, IsLeftOutOnlyForAnOpaqueSubjectInTheOpen) {
    const auto traced = [](Denoiser denoiser, bool indoors) {
        Rig rig;
        rig.settings.picture = {.width = 16, .height = 16, .quality = Quality::high, .denoiser = denoiser};
        rig.add(shapes::ball, matte(0.5F)).light({.position = {1, 2, 0}}).look({0, 1.5F, 0}, 1);
        if (indoors) rig.add(shapes::cube, matte(0.5F), vec3(0), vec3(3));
        return rig.image().texels;
    };
    EXPECT_EQ(traced(Denoiser::automatic, false), traced(Denoiser::builtin, false));
    EXPECT_NE(traced(Denoiser::oidn, false), traced(Denoiser::builtin, false));
    EXPECT_EQ(traced(Denoiser::automatic, true), traced(Denoiser::oidn, true));
}

TEST_F(OpenImageDenoise, RemovesNoiseAndLeavesNoSeamBetweenBands) {
    const ivec2 size(32, 480);
    constexpr int band_height = 160;
    const std::unique_ptr<Oidn> oidn = Oidn::start(Denoiser::oidn, {});
    const Image whole = OidnBands(*oidn, size).add(noisy_rows(0, size), {});
    EXPECT_LT(mean_color_difference(whole, Image(size, vec4(0.5F))), 0.025);  // a tenth of the noise

    OidnBands bands(*oidn, size, size.x * band_height);
    Image joined({size.x, 0});
    for (int top = 0; top < size.y; top += band_height) {
        const Image rows = bands.add(noisy_rows(top, {size.x, band_height}), {});
        EXPECT_FALSE(rows.empty());
        joined.texels.insert(joined.texels.end(), rows.texels.begin(), rows.texels.end());
    }
    ASSERT_EQ(joined.texels.size(), whole.texels.size());
    // One 8-bit level of this grey is 0.006.
    for (std::size_t i = 0; i < whole.texels.size(); ++i)
        ASSERT_NEAR(joined.texels[i].g, whole.texels[i].g, 0.006) << i;
}

TEST_F(OpenImageDenoise, WorksAgainAfterBeingCancelled) {
    const Shot shot = ball_for(Denoiser::oidn).shot();
    PathTracer tracer;
    const Image first = tracer.trace(shot);
    int reports = 0;
    const Monitor impatient{.on_progress = [&](std::string_view activity, float) {
        if (activity == "Denoising" && ++reports == 3) throw Cancelled();
    }};
    EXPECT_THROW(tracer.trace(shot, impatient), Cancelled);
    EXPECT_EQ(tracer.trace(shot).texels, first.texels);
}

TEST(BrokenDenoiser, IsAnErrorIfAskedForAndOtherwiseAWarning) {
    const Scratch scratch;
    std::filesystem::create_directories(scratch / "oidn/bin");
    std::filesystem::create_directories(scratch / "oidn/lib");
    write_file(scratch / "oidn/lib/libOpenImageDenoise.so.2", "not a library");
    const char* chosen = std::getenv("BURNISH_EXTRAS");
    const std::string before = chosen != nullptr ? chosen : "";
    setenv("BURNISH_EXTRAS", (scratch / "").c_str(), 1);

    EXPECT_THROW(PathTracer().trace(ball_for(Denoiser::oidn).shot()), Error);
    std::string warnings;
    const Monitor monitor{.on_warning = [&](const std::string& message) { warnings += message; }};
    EXPECT_EQ(PathTracer().trace(ball_for(Denoiser::automatic).shot(), monitor).texels,
              ball_for(Denoiser::builtin).image().texels);
    EXPECT_NE(warnings.find("libOpenImageDenoise.so.2"), std::string::npos);
    setenv("BURNISH_EXTRAS", before.c_str(), 1);
}

}  // namespace
}  // namespace burnish
