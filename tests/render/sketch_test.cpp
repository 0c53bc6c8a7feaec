#include "support/render.hpp"

namespace burnish {
namespace {

TEST(Sketch, ShowsTheShapesWithTwoProgramsAndLeavesNoTrace) {
    Scene scene;
    add_object(scene, "ball", shared_mesh(make_uv_sphere(16)), {.roughness = 0.3F});
    scene.lights.push_back({.position = {2, 3, 2}});
    const Settings settings{
        .picture = {.width = 32, .height = 32}, .transport = {.bounce_rays = 2000}, .raster = {.shadow_size = 64}};
    const Shot shot = make_shot(scene, settings, white_environment());

    Renderer renderer;
    renderer.sketch(shot);
    const Image8 sketch = renderer.read_picture();
    EXPECT_GT(middle_of(sketch).g, sketch.at(0, 0).g + 30);
    EXPECT_EQ(renderer.program_count(), 2);
    EXPECT_TRUE(renderer.render_picture(shot) == test_renderer().render_picture(shot));
}

}  // namespace
}  // namespace burnish
