#include "render/tiles.hpp"

#include "gl/device.hpp"
#include "gl/display.hpp"
#include "support/render.hpp"

namespace burnish {
namespace {

// Wider than a tile with both its margins, with everything that looks at other pixels or at the whole picture.
Shot row_of_balls(int tile_size) {
    Scene scene;
    const auto sphere = shared_mesh(make_uv_sphere(24));
    const Material materials[] = {lambert_material(vec3(0.5F)),
                                  {.roughness = 0.2F, .metallic = 1},
                                  glowing_material({1, 0.5F, 0.2F}, 20),
                                  {.base_color = vec3(1), .roughness = 0, .transmission = 1, .thickness = 2}};
    for (int i = 0; i < 8; ++i) add_object(scene, "ball", sphere, materials[i % 4], {.translation = {2.1 * i, 0, 0}});
    scene.lights.push_back({.type = LightType::directional, .direction = {1, -2, -1}, .angular_radius = 5});
    Settings settings{.camera = {.orbit = {0, 15}, .distance = 14, .fov = 14},
                      .picture = {.width = 768, .height = 160},
                      .transport = {.bounce_rays = 2000},
                      .raster = {.shadow_size = 256, .tile_size = tile_size},
                      .post = {.vignette = 0.5F}};
    settings.split = {.enabled = true, .position = 0.6F, .shading = {.model = Model::lambert}};
    static const auto sky = environment_of([](vec3 d) { return 0.5F + 0.4F * d; }, 32);
    return make_shot(scene, settings, sky);
}

TEST(Tiles, MakeThePictureThatOneFrameWould) {
    Display::get();
    ASSERT_EQ(split_into_tiles(row_of_balls(128).settings).size(), 12U);
    const Image8 whole = test_renderer().render_picture(row_of_balls(0));
    const Image8 tiled = test_renderer().render_picture(row_of_balls(128));
    ASSERT_EQ(tiled.size(), whole.size());
    // Rounding may move an edge over a sample here and there, but a seam would be a whole column.
    for (int x = 0; x < whole.width; ++x) {
        int unlike = 0;
        for (int y = 0; y < whole.height; ++y)
            unlike += int(max_component(glm::abs(vec3(tiled.at(x, y)) - vec3(whole.at(x, y)))) > 2);
        EXPECT_LT(unlike, whole.height / 20) << x;
    }
}

TEST(Tiles, CoverTheLargestPictureOnceAndFitTheGpu) {
    Display::get();
    const ivec2 size(16384, 16001);
    std::int64_t kept = 0;
    for (const Tile& tile : split_into_tiles({.picture = {.width = size.x, .height = size.y}})) {
        kept += std::int64_t{tile.kept.z} * tile.kept.w;
        EXPECT_LE(glm::max(tile.drawn.z, tile.drawn.w), glm::min(gl::limits().texture_size, 4096));
        EXPECT_LE(tile.drawn.x + tile.drawn.z, size.x);
        EXPECT_LE(tile.drawn.y + tile.drawn.w, size.y);
    }
    EXPECT_EQ(kept, std::int64_t{size.x} * size.y);
}

TEST(Tiles, KeepAnEightKPictureToLessThanAFourKFrame) {
    Display::get();
    for (const Tile& tile : split_into_tiles({.picture = {.width = 7680, .height = 4320}}))
        EXPECT_LT(tile.drawn.z * tile.drawn.w, 3840 * 2160);
}

}  // namespace
}  // namespace burnish
