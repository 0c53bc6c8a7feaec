#include <algorithm>

#include "support/render.hpp"
#include "support/trace.hpp"
#include "trace/geometry/cutaway.hpp"
#include "trace/integrator/sampler.hpp"

// What real models hold and simple scenes do not: foliage, decals, atlases, rooms and unlit colours.
namespace burnish {
namespace {

template <class Paint>
TextureMap painted_map(int side, const Paint& paint) {
    Image8 image{ivec2(side)};
    for (int i = 0; i < side * side; ++i) image.texels[i] = paint(i % side, i / side);
    return {.image = std::make_shared<const Image8>(std::move(image))};
}

Material flat_color(vec3 color) {
    return {.base_color = color, .unlit = true};
}

Settings looking_down(int size, vec2 orbit = {0, 90}) {
    Settings settings = plain_settings(size);
    settings.camera.orbit = orbit;
    settings.background.kind = Background::none;
    return settings;
}

vec4 sum_of(const Image& image) {
    vec4 sum(0);
    for (const vec4 texel : image.texels) sum += texel;
    return sum;
}

Shot traced(Shot shot, Quality quality = Quality::reference) {
    shot.settings.picture.quality = quality;
    shot.settings.picture.samples = 16;
    return shot;
}

TEST(Foliage, SeenSmallKeepsItsDensityAndColour) {
    Material leaves = flat_color(vec3(1));
    leaves.alpha_mode = AlphaMode::mask;
    leaves.map(Slot::base_color) = painted_map(
        512, [](int x, int y) { return hash_pair(x / 2, y / 2) % 4 == 0 ? Rgba8(0, 255, 0, 255) : Rgba8(0); });
    Scene scene;
    add_object(scene, "card", shared_mesh(make_plane()), flat_color(vec3(1)));
    const float whole = sum_of(draw_linear(make_shot(scene, looking_down(96), black_environment()))).a;
    scene.materials = {leaves};
    const vec4 sum = sum_of(draw_linear(make_shot(scene, looking_down(96), black_environment())));
    EXPECT_NEAR(sum.a / whole, 0.25, 0.1);  // a blend of two levels is flatter than either
    EXPECT_NEAR(sum.g / sum.a, 1, 0.02);
}

TEST(Decals, AreWholeInThePlaneOfTheirSurface) {
    for (const AlphaMode mode : {AlphaMode::opaque, AlphaMode::mask, AlphaMode::blend}) {
        Material green = flat_color({0, 1, 0});
        green.alpha_mode = mode;
        const Transform place{.translation = {0.1F, 1, 0.07F}, .scale = vec3(0.63F)};
        Scene scene;
        add_object(scene, "decal", shared_mesh(make_plane()), green, place);
        add_object(scene, "box", shared_mesh(make_cube()), flat_color({1, 0, 0}));
        const Shot shot = make_shot(scene, looking_down(64, {33, 41}), black_environment());
        scene.nodes.front().transform.translation.y += 1e-3F;
        const Shot lifted = make_shot(scene, shot.settings, black_environment());
        EXPECT_NEAR(sum_of(draw_linear(shot)).g / sum_of(draw_linear(lifted)).g, 1, 0.02) << int(mode);
        EXPECT_NEAR(sum_of(trace_linear(traced(shot))).g / sum_of(trace_linear(traced(lifted))).g, 1, 0.02)
            << int(mode);
    }
}

TEST(Atlases, WithNoMipsShowNothingBeyondTheirCharts) {
    Material material = flat_color(vec3(1));
    TextureMap& map = material.map(Slot::base_color);
    map = painted_map(256, [](int x, int y) {
        return std::max(std::abs(x - 128), std::abs(y - 128)) < 67 ? Rgba8(0, 255, 0, 255) : Rgba8(255, 0, 0, 255);
    });
    map.transform = {0.5F, 0, 0, 0, 0.5F, 0, 0.25F, 0.25F, 1};
    map.mipmaps = false;
    Scene scene;
    add_object(scene, "chart", shared_mesh(make_plane()), material);
    Settings settings = looking_down(16, {20, 60});
    settings.raster.msaa = 4;
    EXPECT_EQ(sum_of(draw_linear(make_shot(scene, settings, black_environment()))).r, 0);
}

TEST(Rooms, AClosedOneIsDarkThoughItsFloorGoesOnOutside) {
    Scene scene;
    const auto add_slab = [&](vec3 middle, vec3 half) {
        add_object(scene, "slab", shared_mesh(make_cube()), lambert_material(vec3(0.8F)),
                   {.translation = middle, .scale = half});
    };
    add_slab({0, -1, 0}, {1.5F, 0.02F, 1.5F});
    add_slab({0, 1, 0}, {1, 0.02F, 1});
    for (const float side : {-1.0F, 1.0F}) {
        add_slab({side, 0, 0}, {0.02F, 1, 1});
        add_slab({0, 0, side}, {1, 1, 0.02F});
    }
    Settings settings = plain_settings(48);
    settings.transport.global_illumination = true;
    settings.camera = {.orbit = {20, 30}, .distance = 0.5F, .fov = 100};
    const Image image = draw_linear(make_shot(scene, settings, white_environment()), Subject::maybe_dark);
    for (const vec4 texel : image.texels) ASSERT_LT(texel.g, 0.02);  // of the 0.8 that daylight would give
}

TEST(Rooms, ADomeThatIsSeenThroughItsBackLetsTheLightIn) {
    Mesh dome = make_uv_sphere(16);
    std::ranges::reverse(dome.indices);
    for (vec3& normal : dome.normals) normal = -normal;
    Scene scene;
    add_object(scene, "dome", shared_mesh(std::move(dome)), lambert_material(), {.scale = vec3(3)});
    add_object(scene, "ball", shared_mesh(make_uv_sphere(16)), lambert_material());
    Settings settings = plain_settings();
    settings.transport.global_illumination = true;
    const Shot whole = make_shot(scene, settings, white_environment());
    Cutaway cutaway;
    for (const auto& [distance, light] : {std::pair(10.0F, 1.0F), std::pair(2.5F, 0.0F)}) {
        Shot shot = whole;
        shot.settings.camera.distance = distance;
        shot.stage = cutaway.apply(whole.stage, shot.settings);
        EXPECT_NEAR(middle_of(draw_linear(shot, Subject::maybe_dark)).g, light, 0.03) << distance;
        EXPECT_NEAR(middle_of(trace_linear(traced(shot), Subject::maybe_dark)).g, light, 0.03) << distance;
    }
}

TEST(Unlit, KeepsItsOwnColoursWhateverTheToneMap) {
    const Rgba8 own(200, 120, 40, 255);
    Scene scene;
    add_object(scene, "card", shared_mesh(make_plane()), flat_color(srgb_to_linear(vec3(own) / 255.0F)));
    for (const ToneMap map : {ToneMap::neutral, ToneMap::agx}) {
        Shot shot = make_shot(scene, looking_down(9), black_environment());
        shot.settings.post.tonemap = map;
        EXPECT_EQ(middle_of(draw_picture(shot)), own);
        EXPECT_EQ(middle_of(draw_linear(shot)).a, 1);
        for (const Quality quality : {Quality::reference, Quality::high})
            EXPECT_EQ(middle_of(PathTracer().trace_picture(traced(shot, quality))), own);
    }
}

TEST(SolidGlass, ShowsWhatStandsInItAndAbsorbsOnlyThatFar) {
    const Material juice{.base_color = vec3(1),
                         .roughness = 0,
                         .transmission = 1,
                         .thickness = 2,
                         .attenuation_distance = 1,
                         .attenuation_color = vec3(0.5F)};
    Scene scene;
    add_object(scene, "drink", shared_mesh(make_cube()), juice);
    add_object(scene, "straw", shared_mesh(make_cube()), flat_color({0, 1, 0}), {.scale = {0.3F, 0.9F, 0.05F}});
    const vec4 seen = middle_of(draw_linear(make_shot(scene, looking_down(65, {0, 0}), black_environment())));
    EXPECT_NEAR(seen.g, 0.96 * std::pow(0.5, 0.95), 0.09);  // to a step of the march, an eighth of the way
}

}  // namespace
}  // namespace burnish
