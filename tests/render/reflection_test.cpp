#include <gmock/gmock.h>

#include "support/render.hpp"
#include "support/rig.hpp"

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

// Looks down at a mirror, under a black sky and a glowing sheet that is behind the camera.
Image mirrored_sheet(const Transform& place, float half_height) {
    Rig rig;
    rig.environment.radiance = uniform_sky(0);
    rig.settings.picture = {.width = 48, .height = 48};
    Material lamp = glowing(vec3(1));
    Material mirror = perfect_mirror;
    lamp.double_sided = mirror.double_sided = true;
    add_object(rig.scene, "lamp", shapes::sheet, lamp, place);
    return draw_linear(rig.add(shapes::sheet, mirror, vec3(0), vec3(10)).look({0, 1, 0}, half_height).shot());
}

TEST(Reflections, AnEdgeInAMirrorIsSharpAndSmooth) {
    const vec4 turn(0, std::sin(0.05F), 0, std::cos(0.05F));
    const Image image = mirrored_sheet({.translation = {5, 2, 0}, .rotation = turn, .scale = vec3(5)}, 1);
    for (int y = 4; y < 44; ++y) {
        float step = 0;
        for (int x = 0; x < 48; ++x) step += image.at(x, y + 1).g - image.at(x, y).g;
        EXPECT_LT(std::abs(step), 0.26F) << y;  // one of four samples at a time
        int between = 0;
        for (int x = 0; x < 48; ++x) between += int(image.at(x, y).g > 0.02F && image.at(x, y).g < 0.98F);
        EXPECT_THAT(between, testing::AllOf(testing::Ge(1), testing::Le(3))) << y;
    }
}

// A flat mesh counts as a decal, and here it is lifted by many pixels.
TEST(Reflections, ACloseLookAtAFloorDoesNotMirrorTheFloor) {
    EXPECT_NEAR(mean_of(mirrored_sheet({.translation = {0, 2, 0}}, 0.002F)).g, 1, 0.02F);
}

}  // namespace
}  // namespace burnish
