#include "support/rig.hpp"
#include "trace/lights/light_tree.hpp"
#include "trace/lights/sky_guide.hpp"

namespace burnish {
namespace {

// Of the pixels of a picture that should be even.
float relative_deviation(const Image& image) {
    const float mean = mean_of(image).g;
    double sum = 0;
    for (const vec4 texel : image.texels) sum += square(texel.g / mean - 1);
    return float(std::sqrt(sum / double(image.texels.size())));
}

Material two_sided_matte(float albedo) {
    Material material = matte(albedo);
    material.double_sided = true;
    return material;
}

// A white floor, and 2 above it a ceiling with a square hole of this half width. Both reach far beyond it.
Rig under_skylight(float half_width, float ceiling_albedo = 0) {
    constexpr float wide = 1000;
    Rig rig;
    rig.settings.picture = {.width = 16, .height = 16, .samples = 16};
    const Material ceiling = two_sided_matte(ceiling_albedo);
    for (const float side : {-1.0F, 1.0F}) {
        rig.add(shapes::sheet, ceiling, {side * (wide + half_width), 2, 0}, vec3(wide));
        rig.add(shapes::sheet, ceiling, {0, 2, side * (wide + half_width)}, {half_width, 1, wide});
    }
    return rig.add(shapes::sheet, matte(), vec3(0), vec3(1000)).look({0, 1, 0}, 0.01F);
}

// From a point under the middle of a square, to it.
float square_form_factor(float half_width, float height) {
    const float x = half_width / std::hypot(half_width, height);
    return 4 / pi * x * std::atan(x);
}

TEST(Openings, TheSkyIsFoundThroughASkylight) {
    Rig rig = under_skylight(0.3F);
    rig.settings.transport.max_bounces = 1;
    const Image image = rig.image();
    const float share = square_form_factor(0.3F, 2);
    EXPECT_NEAR(mean_of(image).g / share, 1, 0.04);
    // Rays that find it by chance are binomial, and stratifying them does not halve that.
    EXPECT_LT(relative_deviation(image), 0.25F * std::sqrt((1 - share) / (share * 16)));
}

TEST(Openings, APaneDimsThemAndAddsNoNoise) {
    Rig rig = under_skylight(0.3F);
    const Image open = rig.image();
    Material pane = glass(0, 0);
    pane.double_sided = true;
    const Image glazed = rig.add(shapes::sheet, pane, {0, 2.01F, 0}, vec3(0.5F)).image();
    EXPECT_NEAR(mean_of(glazed).g / mean_of(open).g, 0.96, 0.02);
    EXPECT_LT(relative_deviation(glazed), 2 * relative_deviation(open));
}

TEST(Openings, AreDrawnAsTheirPdfSays) {
    std::array<float, SkyOpenings::patch_count> weights{};
    weights[0] = 1;
    weights[400] = 3;
    weights.back() = 2;
    const SkyOpenings openings(weights);
    constexpr std::uint32_t count = 4096;
    double solid_angle = 0;
    for (std::uint32_t i = 0; i < count; ++i)
        solid_angle += 1.0 / openings.pdf(openings.sample(Sampler(0, i).next_pair())) / count;
    EXPECT_NEAR(solid_angle / (4 * pi) * SkyOpenings::patch_count, 3, 0.01);
}

TEST(LightTree, PicksEachSourceAsOftenAsItSays) {
    std::vector<LightBounds> sources;
    for (std::uint32_t i = 0; i < 37; ++i) {
        Sampler sampler(1, i);
        const vec3 place = 10.0F * vec3(sampler.next_pair(), sampler.next()) - 5.0F;
        sources.push_back({.box = {place, place + 0.2F}, .intensity = float(i + 1), .spread = i % 2 == 0 ? 0 : pi});
    }
    const LightTree tree(sources);
    const LitPoint point{{1, 0, 0}, {0, 0, 1}};
    constexpr int count = 1 << 16;
    std::vector<float> shares(sources.size());
    for (int i = 0; i < count; ++i) {
        const LightTree::Choice choice = tree.pick(point, (float(i) + 0.5F) / count);
        if (choice.chance > 0) shares[choice.source] += 1.0F / count;
    }
    for (std::uint32_t i = 0; i < sources.size(); ++i) {
        EXPECT_NEAR(shares[i], tree.chance(point, i), 2.0 / count) << i;
        const bool lights_it = i % 2 == 1 || sources[i].box.min.y < 0;
        EXPECT_TRUE(shares[i] > 0 || !lights_it) << i;
    }
}

TEST(ManyLights, TheNearOnesAreChosen) {
    Rig rig;
    rig.settings.picture.samples = 4;
    float irradiance = 0;
    for (int i = 0; i < 400; ++i) {
        const vec3 place(ivec3(i % 20 * 5 - 50, 1, i / 20 * 5 - 50));
        rig.light({.intensity = 1, .position = place, .visible = false});
        irradiance += 1 / std::pow(glm::length(place), 3.0F);
    }
    const Image image = rig.add(shapes::sheet, matte(), vec3(0), vec3(60)).look({0, 0.5F, 0}, 1e-3F).image();
    EXPECT_NEAR(pi * mean_of(image).g / irradiance, 1, 0.02);
    // Chosen blindly, the light overhead would be in one pixel of twelve, and the deviation 3.
    EXPECT_LT(relative_deviation(image), 0.15);
}

TEST(ManyLights, InstancesOfAGlowingMeshLightByTheirOwnSizeAndPlace) {
    Rig rig;
    rig.environment.radiance = uniform_sky(0);
    rig.add(shapes::ball, {.base_color = vec3(0), .emission = vec3(100), .specular = 0}, {0, 2, 0}, vec3(0.1F));
    float radiance = 100 * square(0.1F / 2);
    for (int i = 1; i < 50; ++i) {
        const vec3 place(6 * std::cos(float(i)), float(i), 6 * std::sin(float(i)));
        const float radius = 0.05F + 0.002F * float(i);
        rig.scene.nodes.push_back(rig.scene.nodes.front());
        rig.scene.nodes.back().transform = {.translation = place, .scale = vec3(radius)};
        radiance += 100 * square(radius) * place.y / std::pow(glm::length(place), 3.0F);
    }
    const Image image = rig.add(shapes::sheet, matte(), vec3(0), vec3(9)).look({0, 0.5F, 0}, 1e-3F).image();
    EXPECT_NEAR(mean_of(image).g / radiance, 1, 0.03);  // the ball's facets lie a little inside it
    EXPECT_LT(relative_deviation(image), 0.15);
}

Image traced_with(Rig rig, Quality quality, int samples, bool unbiased) {
    rig.settings.picture.quality = quality;
    rig.settings.picture.samples = samples;
    rig.settings.picture.denoiser = Denoiser::builtin;
    rig.settings.transport.unbiased = unbiased;
    return rig.image(Subject::maybe_dark);
}

// The mean of a quality's picture over the unbiased one's. Each has about 1% of noise.
float over_unbiased(const Rig& rig, Quality quality, int samples = 256) {
    return mean_of(traced_with(rig, quality, samples, false)).g /
           mean_of(traced_with(rig, Quality::reference, samples, true)).g;
}

TEST(Unbiased, TheLightCacheKeepsARoomsLight) {
    Rig rig;
    rig.settings.picture = {.width = 16, .height = 16};
    rig.add(shapes::cube, two_sided_matte(0.7F), vec3(0), vec3(2))
        .add(shapes::ball, matte(0.4F), {0.5F, -1.5F, 0}, vec3(0.5F));
    rig.light({.position = {0, 1, 0}, .visible = false}).look({0, 0, 0}, 1.9F);
    EXPECT_NEAR(over_unbiased(rig, Quality::high, 64), 1, 0.03);
}

TEST(Unbiased, BlurredAndClampedCausticsKeepTheirLight) {
    Rig rig;
    rig.settings.picture = {.width = 16, .height = 16};
    rig.add(shapes::sheet, matte(0.8F), vec3(0), vec3(3));
    rig.add(shapes::ball, {.base_color = vec3(1), .roughness = 0.2F, .metallic = 1}, {0, 1.2F, 0});
    rig.light({.type = LightType::directional, .direction = {0.6F, -0.8F, 0}, .angular_radius = 10});
    EXPECT_NEAR(over_unbiased(rig.look({0, 0.1F, 0}, 2), Quality::reference), 1, 0.03);
}

TEST(Unbiased, AShadowRayThroughASlabBringsWhatRefractionDoes) {
    Rig rig;
    rig.settings.picture = {.width = 16, .height = 16};
    rig.add(shapes::sheet, matte(0.2F), vec3(0), vec3(9)).add(shapes::cube, glass(), {0, 1, 0}, {9, 0.05F, 9});
    rig.light({.type = LightType::directional, .direction = {0, -1, 0}, .angular_radius = 30});
    EXPECT_NEAR(over_unbiased(rig.look({0, 0.5F, 0}, 1), Quality::reference), 1, 0.03);
}

TEST(Unbiased, AGlassBallFocusesTheSun) {
    Rig rig;
    rig.settings.picture = {.width = 4, .height = 4};
    rig.add(shapes::sheet, matte(0.2F), vec3(0), vec3(9)).add(shapes::ball, glass(), {0, 1.5F, 0});
    rig.light({.type = LightType::directional, .intensity = pi, .direction = {0, -1, 0}, .angular_radius = 10});
    rig.look({0, 0.1F, 0}, 0.05F);
    // The sun alone gives the floor 0.2. A ball of index 1.5 has its focus half a radius behind it.
    EXPECT_GT(mean_of(traced_with(rig, Quality::reference, 256, true)).g, 5 * 0.2);
    EXPECT_LT(mean_of(traced_with(rig, Quality::reference, 256, false)).g, 0.2);
}

// A glowing floor that is lit only for x > 0, seen at `x` through a ball that lies in a tank.
float seen_through_tank(float tank_ior, float ball_ior, float x) {
    Material tank = glass();
    Material inner = glass();
    tank.ior = tank_ior;
    inner.ior = ball_ior;
    Rig rig;
    rig.environment.radiance = uniform_sky(0);
    rig.add(shapes::sheet, glowing(vec3(1)), {50, -12, 0}, vec3(50))
        .add(shapes::cube, tank, vec3(0), {40, 2, 40})
        .add(shapes::ball, inner);
    return rig.look({x, 5, 0}, 0.01F).mean(Subject::maybe_dark).g;
}

TEST(NestedVolumes, RefractByTheRatioOfTheirIndices) {
    const float passed = square(0.96F);
    EXPECT_NEAR(seen_through_tank(1.5F, 1.5F, 0.5F), passed, 0.02);  // the ball is not there
    EXPECT_LT(seen_through_tank(1.5F, 2.2F, 0.5F), 0.1);             // a denser one turns the picture over
    EXPECT_GT(seen_through_tank(1.5F, 1.2F, 0.3F), 0.8);             // and a thinner one does not
}

TEST(NestedVolumes, TheOuterOneAbsorbsAgainBeyondTheInner) {
    Material tank = glass();
    tank.attenuation_color = vec3(0.5F);
    tank.attenuation_distance = 1;
    Rig rig;
    rig.environment.radiance = uniform_sky(0);
    rig.add(shapes::sheet, glowing(vec3(1)), {0, -3, 0}, vec3(9))
        .add(shapes::cube, tank, vec3(0), vec3(2))
        .add(shapes::cube, glass());
    // Two units of the four are in the tank alone.
    EXPECT_NEAR(rig.look({0, 5, 0}, 0.1F).mean().g, 0.25 * square(0.96F), 0.005);
}

TEST(Backgrounds, AMagnifiedPanoramaHasNoCreases) {
    Rig rig;
    for (int y = 0; y < 32; ++y) {
        for (int x = 0; x < 64; ++x) rig.environment.radiance.at(x, y) = vec4(2 + std::sin(float(x) * pi / 4));
    }
    rig.settings = {.camera = {.fov = 0.2F}, .picture = {.width = 160, .height = 1, .samples = 1}};
    const Image row = rig.image(Subject::none);
    // Bilinear filtering puts all of a texel's change of slope, which is up to 0.59, in one pixel of its 28.
    for (int x = 1; x + 1 < row.width; ++x)
        EXPECT_LT(std::abs(row.at(x - 1, 0).g - 2 * row.at(x, 0).g + row.at(x + 1, 0).g), 0.25 * 0.59 / 28) << x;
}

TEST(PathTracer, AProgressHandlerCanCancelWithinOnePixel) {
    for (const Quality quality : {Quality::reference, Quality::high}) {
        Rig rig;
        rig.settings.picture = {
            .width = 1, .height = 1, .quality = quality, .samples = 1'000'000, .denoiser = Denoiser::builtin};
        float first_report = -1;
        const Monitor monitor{.on_progress = [&](std::string_view activity, float fraction) {
            if (activity != "Tracing") return;
            first_report = fraction;
            throw Cancelled();
        }};
        EXPECT_THROW(PathTracer().trace(rig.add(shapes::ball, matte()).shot(), monitor), Cancelled);
        EXPECT_EQ(first_report, 0);
    }
}

}  // namespace
}  // namespace burnish
