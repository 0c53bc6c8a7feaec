#include <condition_variable>

#include "support/floor_plan.hpp"

namespace burnish {
namespace {

const Light slanting_sun{.type = LightType::directional, .direction = {1, -1, 0}};

TEST(Shadows, FallWhereGeometrySaysAtAnyScale) {
    // The card spans x from -1.5 to -0.5 at a height of 1. From (-2, 2, 0), its shadow spans -1 to 1.
    const std::pair<Light, vec2> cases[] = {
        {slanting_sun, {-0.5F, 0.5F}},
        {{.position = {-2, 2, 0}}, {-1, 1}},
        {{.type = LightType::spot, .position = {-2, 2, 0}, .direction = {1, -1, 0}, .outer_angle = 40}, {-1, 1}}};
    for (const auto& [scale, offset] : {std::pair(1.0F, 0.0), {1e-4F, 0.0}, {2000.0F, 0.0}, {1.0F, 3e7}}) {
        for (const auto& [lamp, span] : cases) {
            SCOPED_TRACE(testing::Message()
                         << "scale " << scale << ", offset " << offset << ", type " << int(lamp.type));
            FloorPlan plan(scale, dvec3(offset));
            plan.add(make_plane(), {-1, 1, 0}, vec3(0.5F));
            plan.light(lamp);
            const Image seen = plan.visibility();
            EXPECT_LT(on_plan(seen, -0.35F).r, 0.02);
            EXPECT_LT(on_plan(seen, span.y - 0.13F).r, 0.02);
            EXPECT_GT(on_plan(seen, span.y + 0.13F).r, 0.98);
            EXPECT_LT(on_plan(seen, 0, span.y - 0.13F).r, 0.02);
            EXPECT_GT(on_plan(seen, 0, span.y + 0.13F).r, 0.98);
        }
    }
}

TEST(Shadows, LeaveNoAcne) {
    for (const Light& lamp :
         {Light{.type = LightType::directional, .direction = {1, -0.15F, 0.3F}},
          Light{.type = LightType::directional, .direction = {1, -0.5F, 0.3F}, .angular_radius = 15},
          Light{.position = {0.3F, 0.6F, 0}}, Light{.type = LightType::sphere, .position = {0.3F, 1, 0}}}) {
        FloorPlan plan;
        plan.add(make_plane(), {0, 3, -30}, vec3(0.01F));  // gives the stage some height, out of the way
        plan.light(lamp);
        float darkest = 1;
        for (const vec4 texel : plan.visibility().texels) darkest = glm::min(darkest, texel.r);
        EXPECT_GT(darkest, 0.98) << int(lamp.type);
    }
}

TEST(Shadows, LeaveNoAcneOnASimplifiedMesh) {
    for (const float angular_radius : {0.0F, 3.0F}) {
        Scene scene;
        add_object(scene, "ball", shared_mesh(make_uv_sphere(96)), lambert_material());
        scene.lights = {{.type = LightType::directional, .intensity = pi, .angular_radius = angular_radius}};
        Settings settings = plain_settings(65);
        const Image open = draw_linear(make_shot(scene, settings, black_environment()));
        ASSERT_LT(test_renderer().stats().triangles, count_triangles(scene) / 4);
        settings.transport.shadows = true;
        const Image shaded = draw_linear(make_shot(scene, settings, black_environment()));
        float worst = 0;
        for (std::size_t i = 0; i < open.texels.size(); ++i)
            worst = glm::max(worst, open.texels[i].r - shaded.texels[i].r);
        EXPECT_LT(worst, 0.05F) << angular_radius;
    }
}

TEST(Shadows, TouchTheirCaster) {
    FloorPlan plan;
    plan.add(make_cube(), {-0.5F, 0.5F, 0}, vec3(0.5F));
    plan.light(slanting_sun);
    EXPECT_LT(on_plan(plan.visibility(), 0.04F).r, 0.02);
}

TEST(Shadows, SoftenWithTheSizeOfTheLight) {
    FloorPlan plan;
    plan.add(make_plane(), {-3, 2, 0}, {1, 1, 3});
    Light wide = slanting_sun;
    wide.angular_radius = 8;
    plan.light(wide);
    // The edge's shadow is at x = 0, and its penumbra reaches 2 (tan 53° - 1) = 0.65 beyond.
    const Image seen = plan.visibility();
    EXPECT_LT(on_plan(seen, -0.8F).r, 0.05);
    EXPECT_NEAR(on_plan(seen, 0).r, 0.5, 0.15);
    EXPECT_NEAR(on_plan(seen, 0.3F).r, 0.8, 0.15);
    EXPECT_GT(on_plan(seen, 0.9F).r, 0.98);
}

TEST(Shadows, HonourMasks) {
    Material half_there = lambert_material();
    half_there.alpha_mode = AlphaMode::mask;
    Image8 stripes({2, 1}, Rgba8(255));
    stripes.at(1, 0).a = 0;
    half_there.map(Slot::base_color) = {.image = std::make_shared<const Image8>(stripes), .nearest = true};
    FloorPlan plan;
    plan.add(make_plane(), {-2, 2, 0}, vec3(1), half_there);
    plan.light(slanting_sun);
    const Image seen = plan.visibility();
    EXPECT_LT(on_plan(seen, -0.5F).r, 0.02);
    EXPECT_GT(on_plan(seen, 0.5F).r, 0.98);
}

TEST(Shadows, AreRedrawnOnlyWhenALightOrACasterChanges) {
    FloorPlan plan;
    plan.add(make_cube(), {0, 1, 0}, vec3(0.5F));
    for (int i = 0; i < 8; ++i) plan.light({.position = {i - 4, 3, 1}});
    const auto redrawn = [&] {
        draw_linear(plan.shot());
        EXPECT_EQ(test_renderer().stats().shadow_maps, 8);
        return test_renderer().stats().shadow_maps_drawn;
    };
    EXPECT_EQ(redrawn(), 8);
    EXPECT_EQ(redrawn(), 0);
    plan.settings.camera.index = -1;
    plan.scene.lights[2].intensity *= 2;
    plan.scene.materials[1].base_color = vec3(0.3F);
    EXPECT_EQ(redrawn(), 0);
    plan.scene.lights[2].position.z += 1;
    EXPECT_EQ(redrawn(), 1);
    plan.scene.nodes.back().transform.translation.x += 1;
    EXPECT_EQ(redrawn(), 8);
}

TEST(Shadows, TurnWithTheEnvironment) {
    const auto sun = environment_of(
        [](vec3 d) { return glm::dot(d, glm::normalize(vec3(-1, 1, 0))) > 0.9998F ? 5e3F : 0.0F; }, 1024);
    FloorPlan plan;
    plan.add(make_plane(), {0, 2, 0}, vec3(0.5F));
    Image seen = draw_linear(plan.shot(sun));
    EXPECT_LT(on_plan(seen, 2).r, 0.05 * on_plan(seen, -2).r);
    plan.settings.lighting.rotation = 90;
    seen = draw_linear(plan.shot(sun));
    EXPECT_LT(on_plan(seen, 0, -2).r, 0.05 * on_plan(seen, 2).r);
}

TEST(Ground, ShowsOnlyShadowsOverNothing) {
    FloorPlan plan;
    plan.scene.nodes[2].visible = false;
    plan.add(make_cube(), {-1, 1, 0}, vec3(1));
    plan.light(slanting_sun);
    plan.settings.transport.ground = true;
    plan.settings.background.kind = Background::none;
    const Image seen = draw_linear(plan.shot());
    EXPECT_LT(glm::distance(on_plan(seen, 1), vec4(0, 0, 0, 1)), 0.02);
    EXPECT_EQ(on_plan(seen, -3), vec4(0));
    EXPECT_EQ(on_plan(seen, 2.5F), vec4(0));
}

FloorPlan floor_and_wall(const Material& wall) {
    FloorPlan plan;
    plan.add(make_cube(), {-3.5F, 2, 0}, {0.5F, 2, 4}, wall);
    plan.settings.transport.shadows = false;
    plan.settings.transport.global_illumination = true;
    return plan;
}

TEST(Occlusion, DarkensAmbientLightButNotDirect) {
    FloorPlan plan = floor_and_wall(lambert_material(vec3(0)));
    // The form factor of a 4 by 8 wall from the floor, 1 away on its middle line, is 0.354.
    EXPECT_NEAR(on_plan(draw_linear(plan.shot(white_environment())), -2).r, 1 - 0.354, 0.04);
    plan.light({.type = LightType::directional, .intensity = pi, .direction = {0, -1, 0}});
    EXPECT_NEAR(on_plan(draw_linear(plan.shot()), -2.9F).r, 1, 0.01);
}

TEST(Occlusion, TheScreenAloneFindsACreaseAndNothingElse) {
    FloorPlan plan = floor_and_wall(lambert_material());
    plan.settings = {.camera = {.orbit = {70, 40}},
                     .picture = {.width = 258, .height = 258},
                     .transport = {.shadows = false, .bounce = false},
                     .view = {.kind = View::occlusion}};
    const Image seen = draw_linear(plan.shot(white_environment()));
    float darkest = 1;
    for (int y = 90; y < 180; ++y) darkest = glm::min(darkest, seen.at(128, y).r);
    EXPECT_LT(darkest, 0.85);
    EXPECT_GT(darkest, 0.45);
    EXPECT_GT(seen.at(128, 184).r, 0.99);
}

TEST(Occlusion, BouncedLightCarriesColour) {
    const vec4 floor = on_plan(draw_linear(floor_and_wall(lambert_material({1, 0, 0})).shot(white_environment())), -2);
    EXPECT_NEAR(floor.r, 1, 0.02);
    EXPECT_LT(floor.g, 0.7);
}

TEST(Occlusion, TracingInTheBackgroundEndsAtTheSamePicture) {
    std::mutex mutex;
    std::condition_variable changed;
    bool ready = false;
    Renderer patient({}, [&] {
        const std::lock_guard lock(mutex);
        ready = true;
        changed.notify_all();
    });
    const Shot shot = floor_and_wall(lambert_material({1, 0, 0})).shot(white_environment());
    const Image8 first = patient.render_picture(shot);
    std::unique_lock lock(mutex);
    changed.wait(lock, [&] { return ready; });
    lock.unlock();
    EXPECT_TRUE(first != draw_picture(shot));
    EXPECT_TRUE(patient.render_picture(shot) == draw_picture(shot));
}

TEST(Views, ShowTheShadowMapAndTheBakedMaps) {
    FloorPlan plan;
    plan.add(make_plane(), {0, 2, 0}, vec3(1));
    plan.light({.type = LightType::directional, .direction = {0, -1, 0}});
    plan.settings.view.kind = View::shadow_map;
    const Image map = draw_linear(plan.shot());
    EXPECT_GT(middle_of(map).r, 0.9);
    EXPECT_LT(map.at(20, 20).r, 0.1);

    plan.settings.view.kind = View::brdf_lut;
    EXPECT_GT(draw_linear(plan.shot()).at(plan_size - 1, plan_size - 1).r, 0.99);  // smooth, head on
    plan.settings.view.kind = View::irradiance;
    plan.settings.camera.index = -1;
    plan.settings.camera.orbit = {0, -90};
    plan.scene = {};
    const auto upper_half = environment_of([](vec3 d) { return d.y > 0 ? 2.0F : 0.0F; });
    EXPECT_NEAR(middle_of(draw_linear(plan.shot(upper_half), Subject::none)).r, 2, 0.02);
}

TEST(Detail, FarMeshesAreSimplifiedUnseenAndHiddenOnesCulled) {
    Scene scene;
    add_object(scene, "ball", shared_mesh(make_uv_sphere(128)), {.roughness = 0.4F});
    Settings settings = plain_settings(48);
    settings.raster.msaa = 4;
    const auto sky = environment_of([](vec3 d) { return 1.0F + d; }, 64);
    const Image simple = draw_linear(make_shot(scene, settings, sky));
    EXPECT_LT(test_renderer().stats().triangles, count_triangles(scene) / 4);
    settings.raster.lod = false;
    const Image whole = draw_linear(make_shot(scene, settings, sky));
    EXPECT_EQ(test_renderer().stats().triangles, count_triangles(scene));
    float sum = 0;
    for (std::size_t i = 0; i < whole.texels.size(); ++i) sum += std::abs(whole.texels[i].r - simple.texels[i].r);
    EXPECT_LT(sum / float(whole.texels.size()), 0.003);

    settings.camera.use_target = true;
    settings.camera.target = {50, 0, 0};
    draw_linear(make_shot(scene, settings, sky), Subject::none);
    EXPECT_EQ(test_renderer().stats().draws, 0);
}

}  // namespace
}  // namespace burnish
