#include "support/render.hpp"
#include "support/trace.hpp"

namespace burnish {
namespace {

const Material perfect_mirror{.base_color = vec3(1), .roughness = 0, .metallic = 1};

// In the dark, so that all that a mirror shows is the other object.
Settings reflection_settings() {
    Settings settings = plain_settings(129);
    settings.transport.global_illumination = true;
    settings.camera.use_target = true;
    settings.camera.distance = 8;
    return settings;
}

TEST(Reflections, AFloorMirrorsWhatStandsOnIt) {
    Scene scene;
    add_object(scene, "floor", shared_mesh(make_plane()), perfect_mirror, {.scale = vec3(4)});
    add_object(scene, "block", shared_mesh(make_cube()), glowing_material({1, 0.5F, 0}, 1),
               {.translation = {0, 1, 0}, .scale = {0.5F, 1, 0.5F}});
    // The camera looks at the middle of the block's image, under the floor.
    Settings settings = reflection_settings();
    settings.camera.orbit = {0, 25};
    settings.camera.target = {0, -0.5, 0.5};
    const Image image = draw_linear(make_shot(scene, settings, black_environment()));
    EXPECT_LT(glm::distance(vec3(middle_of(image)), vec3(1, 0.5F, 0)), 0.03F);
    EXPECT_LT(image.at(20, 64).r, 0.3F);

    settings.transport.reflections = settings.transport.bounce = false;
    EXPECT_EQ(middle_of(draw_linear(make_shot(scene, settings, black_environment()))).r, 0);
}

TEST(Reflections, ABallMirrorsWhatIsOffTheScreen) {
    Scene scene;
    add_object(scene, "ball", shared_mesh(make_uv_sphere()), perfect_mirror);
    add_object(scene, "lamp", shared_mesh(make_cube()), glowing_material({0, 1, 0}, 1), {.translation = {5, 0, 0}});
    const Settings settings = reflection_settings();
    const Shot shot = make_shot(scene, settings, black_environment());
    const Image image = draw_linear(shot);
    const Image traced = trace_linear(shot);

    // The image's place and its energy.
    const auto moments = [](const Image& picture) {
        vec3 sum(0);
        for (int y = 0; y < picture.height; ++y) {
            for (int x = 0; x < picture.width; ++x) sum += picture.at(x, y).g * vec3(x, y, 1);
        }
        return vec3(vec2(sum) / sum.z, sum.z);
    };
    EXPECT_LT(glm::distance(vec2(moments(image)), vec2(moments(traced))), 1.5F);
    EXPECT_NEAR(moments(image).z / moments(traced).z, 1, 0.25);
}

}  // namespace
}  // namespace burnish
