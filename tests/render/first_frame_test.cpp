#include "support/render.hpp"

namespace burnish {
namespace {

TEST(FirstFrame, CompiledInSlicesIsTheSamePicture) {
    Scene scene;
    add_object(scene, "ball", shared_mesh(make_uv_sphere(16)), {.roughness = 0.3F, .sheen_color = vec3(0.5F)});
    scene.lights.push_back({.position = {2, 3, 2}});
    const Settings settings{
        .picture = {.width = 32, .height = 32}, .transport = {.bounce_rays = 2000}, .raster = {.shadow_size = 64}};
    const Shot shot = make_shot(scene, settings, white_environment());

    Renderer renderer;
    int slices = 1;
    for (; !renderer.try_draw(shot, std::chrono::milliseconds(0)); ++slices) {
        ASSERT_LT(slices, 100);
        renderer.sketch(shot);
        const Image8 sketch = renderer.read_picture();
        ASSERT_GT(middle_of(sketch).g, sketch.at(0, 0).g + 30);
    }
    EXPECT_GT(slices, 10) << "one for each program";
    EXPECT_TRUE(renderer.read_picture() == test_renderer().render_picture(shot));
}

}  // namespace
}  // namespace burnish
