#include "support/floor_plan.hpp"
#include "support/near.hpp"
#include "support/trace.hpp"

namespace burnish {
namespace {

TEST(Clipping, BothRenderersKeepToACamerasPlanes) {
    FloorPlan plan;
    plan.scene.materials[0] = glowing_material({0, 1, 0}, 1);
    plan.add(make_plane(), {0, 10, 0}, vec3(1), glowing_material({1, 0, 0}, 1));
    plan.settings.picture = {.width = 9, .height = 9, .samples = 1};
    for (const float half_height : {0.0F, plan_reach}) {
        for (const auto& [planes, seen] :
             {std::pair(vec2(1, 30), vec3(1, 0, 0)), {{11, 30}, {0, 1, 0}}, {{11, 19}, vec3(0)}, {{1, 9}, vec3(0)}}) {
            plan.scene.cameras[0] = {.node = 1, .half_height = half_height, .near = planes.x, .far = planes.y};
            EXPECT_THAT(vec3(middle_of(draw_linear(plan.shot(), Subject::none))), is_near(seen));
            EXPECT_THAT(vec3(middle_of(trace_linear(plan.shot(), Subject::none))), is_near(seen));
        }
    }
}

TEST(Lines, WithNoNormalsShowTheirColourAndTheirGlow) {
    Scene scene;
    const Mesh line{.topology = Topology::lines, .indices = {0, 1}, .positions = {{-1, 0, 0}, {1, 0, 0}}};
    add_object(scene, "", shared_mesh(finish_mesh(line)), {.base_color = {1, 0, 0}, .emission = {0, 1, 0}});
    const auto seen = [&] {
        return vec3(middle_of(draw_linear(make_shot(scene, plain_settings(), black_environment()), Subject::none)));
    };
    EXPECT_THAT(seen(), is_near(vec3(1, 1, 0)));
    scene.materials[0].unlit = true;
    EXPECT_THAT(seen(), is_near(vec3(1, 0, 0)));
}

TEST(Surroundings, AHugeFloorIsShadedNearTheSubject) {
    FloorPlan plan;
    plan.scene.nodes.back().transform.scale = vec3(2000);
    plan.scene.materials[0] = lambert_material(vec3(0.5F));
    plan.add(make_uv_sphere(32), {0, 1, 0}, vec3(1), lambert_material(vec3(0)));
    plan.settings.pose.frame_subject = true;
    plan.settings.transport.global_illumination = true;
    const Image image = draw_linear(plan.shot(white_environment()));
    // A unit ball that rests on a floor hides 1 / d^3 of its sky, at a distance d from the ball's centre.
    for (const float x : {1.3F, 2.0F})
        EXPECT_NEAR(on_plan(image, x).r, 0.5 * (1 - std::pow(1 + x * x, -1.5)), 0.04) << x;
}

TEST(Surroundings, AGlowingSkyLightsTheSubject) {
    FloorPlan plan;
    plan.scene.materials[0] = lambert_material(vec3(0.5F));
    Material sky = glowing_material(vec3(1), 1);
    sky.double_sided = true;
    plan.add(make_uv_sphere(16), vec3(0), vec3(500), sky);
    plan.settings.pose.frame_subject = true;
    plan.settings.transport.global_illumination = true;
    EXPECT_NEAR(middle_of(draw_linear(plan.shot())).r, 0.5, 0.02);
}

}  // namespace
}  // namespace burnish
