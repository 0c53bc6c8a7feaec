#include <tbb/task_arena.h>

#include "image/color.hpp"
#include "support/rig.hpp"

namespace burnish {
namespace {

// The irradiance at a point of a white floor, as the tracer finds it.
float floor_irradiance(Rig rig, vec2 at = vec2(0)) {
    return pi * rig.add(shapes::sheet, matte(), vec3(0), vec3(20))
                    .look({at.x, 0.01F, at.y}, 1e-3F)
                    .mean(Subject::maybe_dark)
                    .g;
}

TEST(Furnace, WhiteSurfacesVanishAtEveryAngle) {
    for (const float roughness : {0.0F, 0.2F, 0.5F, 1.0F}) {
        for (const float metallic : {0.0F, 0.5F, 1.0F}) {
            for (const float elevation : {8.0F, 30.0F, 80.0F}) {
                Rig rig;
                rig.settings = {.camera = {.orbit = {0, elevation}, .distance = 1, .fov = 1},
                                .picture = {.width = 4, .height = 4, .samples = 256}};
                rig.add(shapes::sheet, {.base_color = vec3(1), .roughness = roughness, .metallic = metallic});
                EXPECT_NEAR(rig.mean().g, 1, 0.01) << roughness << " " << metallic << " " << elevation;
            }
        }
    }
}

TEST(Furnace, WhiteObjectsVanishTogether) {
    Rig rig;
    rig.settings.transport.max_bounces = 64;
    rig.add(shapes::sheet, matte(), {0, -1, 0}, vec3(3))
        .add(shapes::ball, {.base_color = vec3(1), .metallic = 1}, {-1, 0, 0});
    EXPECT_NEAR(rig.add(shapes::ball, glass(0.3F), {1, 0, 0}).look({0, 5, 0}, 2).mean().g, 1, 0.01);
}

TEST(Furnace, AClosedRoomSumsItsBounces) {
    Material wall = matte(0.5F);
    wall.emission = vec3(1);
    wall.double_sided = true;
    Rig rig;
    rig.add(shapes::cube, wall).look(vec3(0), 0.5F);
    EXPECT_NEAR(rig.mean().g, 1 / (1 - 0.5), 0.02);
    rig.settings.transport.max_bounces = 1;
    EXPECT_NEAR(rig.mean().g, 1.5, 0.01);
}

TEST(Furnace, NormalMapsLeaveNoBlackRims) {
    Material material{.base_color = vec3(1), .roughness = 0.3F, .metallic = 1, .tiling = vec2(5)};
    material.map(Slot::normal) = map_of({{250, 128, 150, 255}, {5, 128, 150, 255}});
    Rig rig;
    rig.settings = {.picture = {.width = 16, .height = 16, .samples = 128}};
    for (const vec4 texel : rig.add(shapes::ball, material).look({0, 0, 3}, 1, true).image().texels) {
        EXPECT_NEAR(texel.g, 1, 0.06);
    }
}

TEST(Lights, GiveTheirAnalyticIrradiance) {
    const vec3 above(0, 2, 0);
    const vec3 down(0, -1, 0);
    const auto expect = [](const Light& light, float irradiance, vec2 at = vec2(0)) {
        EXPECT_NEAR(floor_irradiance(Rig().light(light), at), irradiance, 0.005 * irradiance + 1e-6);
    };
    expect({.position = above}, 10.0F / 4);
    expect({.position = above}, 10 * 0.8F / 6.25F, {1.5F, 0});
    expect({.type = LightType::directional, .direction = {0.6F, -0.8F, 0}}, 8);
    expect({.type = LightType::directional, .direction = {0.6F, -0.8F, 0}, .angular_radius = 20}, 8);
    expect({.type = LightType::directional, .direction = down, .angular_radius = 0.01F}, 10);
    expect({.type = LightType::sphere, .position = above, .radius = 1.5F}, 10 * 0.8F / 6.25F, {1.5F, 0});

    // A square of side 4 at a height of 2 has the form factor 4 · atan(1/√2) / (π √2).
    const float form_factor = 4 * std::atan(std::sqrt(0.5F)) * std::sqrt(0.5F) / pi;
    expect({.type = LightType::rectangle, .position = above, .direction = down, .size = {4, 4}},
           pi * form_factor * 10 / 16);
    expect({.type = LightType::rectangle, .position = above, .direction = -down}, 0);

    expect({.position = above, .range = 4}, 2.5F * (1 - 1.0F / 16));
    expect({.position = above, .falloff = Falloff::polynomial, .polynomial = {1, 0.5F, 0.25F}}, 10.0F / 3);
    expect({.position = above, .falloff = Falloff::linear, .linear = {1, 5}}, 7.5F);
    expect({.position = above, .falloff = Falloff::film}, 10 * 0.5F / 4);
    expect({.position = above, .falloff = Falloff::film, .film_distance = 4},
           10 * std::pow(0.5F, std::pow(0.5F, 2 / std::log(2.0F))));

    Light spot{.type = LightType::spot, .position = above, .direction = down, .outer_angle = 60};
    expect(spot, 1.28F * square((0.8F - 0.5F) / 0.5F), {1.5F, 0});
    expect(spot, 0, {4, 0});
    spot.cone = Cone::cosine_power;
    expect(spot, 1.28F * square(0.8F), {1.5F, 0});
}

TEST(Lights, ASmallGlowingPanelLightsWithoutNoise) {
    Material panel = matte(0);
    panel.emission = vec3(1);
    panel.emission_strength = 1000;
    Rig rig;
    rig.environment.radiance = uniform_sky(0);
    rig.add(shapes::sheet, panel, {0, 2, 0}, vec3(0.05F, -1, 0.05F)).add(shapes::sheet, matte()).look({0, 1, 0}, 0.01F);
    for (const vec4 texel : rig.image().texels) EXPECT_NEAR(pi * texel.g, 1000 * 0.01 / 4, 0.02);
}

TEST(Lights, AddUpWhenThereAreMany) {
    Rig rig;
    for (int i = 0; i < 21; ++i) rig.light({.intensity = float(i), .position = {0, 2, 0}});
    EXPECT_NEAR(floor_irradiance(rig), 210.0 / 4, 0.5);
}

TEST(Lights, CastShadowsUnlessTheyAreOff) {
    Rig rig;
    rig.light({.position = {0, 2, 0}}).add(shapes::sheet, matte(0), {0, 1, 0}, vec3(0.5F));
    EXPECT_EQ(floor_irradiance(rig, {0.95F, 0}), 0);
    EXPECT_GT(floor_irradiance(rig, {1.05F, 0}), 1);
    rig.scene.lights[0].shadow = false;
    EXPECT_NEAR(floor_irradiance(rig), 2.5, 0.01);
    rig.scene.lights[0].shadow = true;
    rig.settings.transport.shadows = false;
    EXPECT_NEAR(floor_irradiance(rig), 2.5, 0.01);
}

TEST(Lights, ShowTheirShapesToTheCamera) {
    Rig rig;
    rig.light({.type = LightType::sphere, .radius = 2}).look({0, 5, 0}, 0.5F);
    EXPECT_NEAR(rig.mean().g, 10 / (4 * pi), 1e-4);
}

TEST(Panorama, ASunKeepsItsEnergyAndTurnsWithTheEnvironment) {
    Rig rig;
    rig.environment.radiance = sunny_sky({192, 64});  // at +Z
    rig.settings.lighting.intensity = 3;
    rig.add(shapes::cube, matte()).look({0, 0, 3}, 0.5F, true);
    EXPECT_NEAR(pi * rig.mean().g, 3, 0.03);

    rig.environment.radiance = sunny_sky({128, 64});  // at +X, which a turn of -90° about +Y takes to +Z
    rig.settings.lighting.rotation = -90;
    EXPECT_NEAR(pi * rig.mean().g, 3, 0.03);
}

TEST(Panorama, IsBlockedAsGeometrySaysUnlessOcclusionIsOff) {
    Rig rig;
    rig.add(shapes::ball, matte(0), {0, 2, 0});
    EXPECT_NEAR(floor_irradiance(rig) / pi, 1 - 0.25, 0.01);
    rig.settings.transport.global_illumination = false;
    EXPECT_NEAR(floor_irradiance(rig) / pi, 1, 1e-4);
}

TEST(Backgrounds, ShowWhatTheSettingsAskFor) {
    Rig rig;
    rig.environment.radiance = uniform_sky(2);
    EXPECT_NEAR(rig.mean(Subject::none).g, 2, 1e-5);
    rig.environment.backdrop = Image8({4, 2}, Rgba8(128));
    EXPECT_NEAR(rig.mean(Subject::none).g, 0.2159, 1e-3);
    rig.settings.background.kind = Background::color;
    EXPECT_NEAR(rig.mean(Subject::none).g, 0.2140, 1e-3);
    rig.settings.background.kind = Background::none;
    EXPECT_EQ(rig.mean(Subject::none), vec4(0));
    rig.settings.background.kind = Background::blurred;
    for (const float blur : {0.0F, 0.15F, 0.35F}) {
        rig.settings.background.blur = blur;
        EXPECT_NEAR(rig.mean(Subject::none).g, 2, 0.02) << blur;
    }
}

TEST(Backgrounds, BlurFullyToTheIrradiance) {
    Rig rig;
    rig.environment.radiance = sunny_sky({66, 62});  // close to -Z
    rig.settings.background.kind = Background::blurred;
    rig.settings.background.blur = 1;
    EXPECT_NEAR(pi * rig.look(vec3(0), 1, true).mean(Subject::none).g, 1, 0.01);
}

TEST(Ground, HoldsTheShareOfLightThatIsBlocked) {
    Rig rig;
    rig.settings.background.kind = Background::none;
    rig.settings.transport.ground = true;
    rig.add(shapes::ball, matte());
    // A unit sphere on the ground blocks 1 / (1 + x²)^1.5 at a distance x.
    const vec4 shadow = rig.look({1.2F, 5, 0}, 1e-3F).mean(Subject::none);
    EXPECT_NEAR(shadow.a, std::pow(1 + 1.44, -1.5), 0.01);
    EXPECT_EQ(vec3(shadow), vec3(0));
    EXPECT_EQ(rig.look({5.3F, 5, 0}, 1e-3F).mean(Subject::none).a, 0);
    EXPECT_EQ(rig.look({1.2F, -2, 0}, 1e-3F).mean(Subject::none).a, 0);
    EXPECT_NEAR(rig.look({0, 0, 3}, 0.5F, true).mean().g, 1, 1e-3);

    rig.light({.type = LightType::directional, .direction = glm::normalize(vec3(1, -1, 0))});
    EXPECT_NEAR(rig.look({1.2F, 5, 0}, 1e-3F).mean(Subject::none).a, 1, 1e-4);
}

TEST(Coverage, IsBoxFilteredAndPremultiplied) {
    Rig rig;
    rig.settings = {.background = {.kind = Background::none}, .picture = {.width = 1, .height = 1, .samples = 64}};
    EXPECT_EQ(rig.add(shapes::sheet, glowing(vec3(0.5F))).look({1.25F, 1, 0}, 0.5F).mean(), vec4(vec3(0.125F), 0.25F));
}

TEST(Coverage, BlendedLayersCompose) {
    Material red = glowing({1, 0, 0});
    red.alpha_mode = AlphaMode::blend;
    red.opacity = 0.5F;
    Material green = red;
    green.base_color = {0, 1, 0};
    Rig rig;
    rig.settings.background.kind = Background::none;
    const vec4 mean = rig.add(shapes::sheet, red, {0, 1, 0}).add(shapes::sheet, green).look({0, 2, 0}, 0.5F).mean();
    EXPECT_LT(glm::distance(mean, vec4(0.5F, 0.25F, 0, 0.75F)), 0.02);
    EXPECT_NEAR(floor_irradiance(Rig().light({.position = {0, 2, 0}}).add(shapes::sheet, red, {0, 1, 0})), 1.25, 0.01);
}

TEST(Coverage, MasksCutSurfacesAndShadows) {
    Material leaf = matte(0);
    leaf.alpha_mode = AlphaMode::mask;
    leaf.map(Slot::base_color) = map_of({{0, 0, 0, 100}, {0, 0, 0, 150}});
    Rig rig;
    rig.settings.background.kind = Background::none;
    rig.add(shapes::sheet, leaf, {0, 1, 0});
    EXPECT_EQ(Rig(rig).look({-0.5F, 2, 0}, 0.1F).mean(Subject::maybe_dark).a, 0);
    EXPECT_EQ(Rig(rig).look({0.5F, 2, 0}, 0.1F).mean(Subject::maybe_dark).a, 1);
    rig.light({.type = LightType::directional, .direction = {0, -1, 0}});
    EXPECT_NEAR(floor_irradiance(rig, {-0.5F, 0}), 10, 0.01);
    EXPECT_EQ(floor_irradiance(rig, {0.5F, 0}), 0);
}

TEST(Coverage, TheCameraSeesFrontsEvenOfMirroredInstances) {
    Material inward = glowing(vec3(1));
    for (const int copies : {1, 4}) {  // four are instanced
        Rig rig;
        rig.settings.background.kind = Background::none;
        for (int i = 0; i < copies; ++i) rig.add(shapes::ball, inward, {3 * i, 0, 0}, {-1, 1, 1});
        EXPECT_EQ(rig.look({0, 3, 0}, 0.1F).mean(), vec4(1));
        EXPECT_EQ(rig.look(vec3(0), 0.1F).mean(Subject::none), vec4(0));
        rig.scene.materials[0].double_sided = true;
        EXPECT_EQ(rig.mean(), vec4(1));
    }
}

TEST(Coverage, LinesAndPointsShow) {
    for (const Topology topology : {Topology::lines, Topology::points}) {
        const Mesh mesh{.topology = topology, .indices = {0, 1}, .positions = {{-1, 0, 0}, {1, 0, 0}}};
        Rig rig;
        rig.add(std::make_shared<const Mesh>(finish_mesh(mesh)), matte(0.25F));
        EXPECT_EQ(rig.look({topology == Topology::lines ? 0 : 1, 1, 0}, 1e-3F).mean().g, 0.25F);
        EXPECT_EQ(rig.look({0, 1, 0.1F}, 1e-3F).mean(Subject::none).g, 1);
    }
}

TEST(Maps, HonourEveryProperty) {
    Mesh mesh = make_plane();
    mesh.uvs[0].assign(mesh.positions.size(), {0.25F, 0.5F});
    mesh.uvs[1].assign(mesh.positions.size(), {1.375F, 0.5F});
    mesh.colors.assign(mesh.positions.size(), vec4(1, 0.5F, 1, 1));
    Rig rig;
    rig.add(std::make_shared<const Mesh>(mesh), glowing(vec3(1))).look({0, 1, 0}, 0.1F);
    Material& material = rig.scene.materials[0];
    TextureMap& map = material.map(Slot::base_color) = map_of({{0, 128, 0, 255}, {255, 128, 0, 255}});
    const auto expect_red = [&](float red) { EXPECT_NEAR(rig.mean().r, red, 1e-4); };

    EXPECT_NEAR(rig.mean().g, 0.5F * srgb_to_linear(128.0F / 255), 1e-4);
    expect_red(0);
    material.tiling = vec2(2);
    expect_red(0.5F);  // filtered after decoding
    map.transform[2].x = 0.125F;
    expect_red(0.75F);

    material.tiling = vec2(1);
    map.transform = mat3(1);
    map.uv_set = 1;
    expect_red(0.25F);
    map.wrap_u = Wrap::mirror;
    expect_red(0.75F);
    map.wrap_u = Wrap::clamp;
    expect_red(1);
    map.wrap_u = Wrap::repeat;
    map.nearest = true;
    expect_red(0);

    material.alpha_mode = AlphaMode::blend;
    material.map(Slot::opacity) = map_of({{255, 255, 0, 255}});
    material.map(Slot::opacity).channel = 2;
    expect_red(1);  // the sky
}

TEST(Maps, BumpsAreLitLikeSlopes) {
    Material bumpy = matte();
    bumpy.map(Slot::normal) = map_of({{204, 128, 230, 255}});  // (0.6, 0, 0.8)
    for (const float mirror : {1.0F, -1.0F}) {
        Rig rig;
        rig.light({.type = LightType::directional, .direction = {-0.6F * mirror, -0.8F, 0}});
        EXPECT_NEAR(pi * rig.add(shapes::sheet, bumpy, vec3(0), {mirror, 1, 1}).look({0, 1, 0}, 0.1F).mean().g, 10,
                    0.05);
    }
}

TEST(PathTracer, IsAlikeAtAnyScale) {
    const auto at_scale = [](float scale, vec3 place) {
        Rig rig;
        rig.add(shapes::sheet, matte(0.5F), place, vec3(3 * scale));
        for (const float x : {-2.0F, 0.0F, 2.0F}) rig.add(shapes::ball, {}, place + scale * vec3(x, 1, 0), vec3(scale));
        rig.settings.camera.orbit = {20, 40};
        return rig.mean().g;
    };
    const float plain = at_scale(1, vec3(0));
    EXPECT_NEAR(at_scale(1e-4F, vec3(0)), plain, 0.002);
    EXPECT_NEAR(at_scale(1e4F, vec3(0)), plain, 0.002);
    EXPECT_NEAR(at_scale(1, vec3(1e6F)), plain, 0.002);
}

TEST(PathTracer, CountsTheSamplesThatItDrops) {
    Rig rig;
    rig.add(shapes::sheet, glowing(vec3(std::nanf("")))).look({0, 1, 0}, 0.5F);
    PathTracer tracer;
    tracer.start(rig.shot());
    tracer.add_samples(3);
    EXPECT_EQ(tracer.dropped_samples(), 3 * tracer.image().texels.size());
    EXPECT_TRUE(is_finite(tracer.image().texels));
    tracer.start(Rig().shot());
    EXPECT_EQ(tracer.dropped_samples(), 0U);
}

TEST(PathTracer, DependsOnlyOnTheShotAndTheSampleCount) {
    Rig rig;
    rig.settings = {.picture = {.width = 16, .height = 64, .samples = 8}};
    rig.add(shapes::sheet, matte(0.5F), {0, -1, 0}, vec3(3)).add(shapes::ball, glass(0.2F)).look({0, 5, 0}, 1.5F);
    const Shot shot = rig.shot();

    PathTracer tracer;
    tracer.start(Rig().add(shapes::cube, {}).shot());
    tracer.add_samples(1);
    tracer.start(shot);
    tracer.add_samples(3);
    std::stop_source stop;
    const Monitor impatient{.on_progress = [&](std::string_view, float) { stop.request_stop(); },
                            .stop = stop.get_token()};
    EXPECT_THROW(tracer.add_samples(2, impatient), Cancelled);
    EXPECT_EQ(tracer.samples(), 3);
    tracer.add_samples(5);
    EXPECT_TRUE(tracer.image() == trace_linear(shot));

    Image alone;
    tbb::task_arena(1).execute([&] { alone = PathTracer().trace(shot); });
    EXPECT_TRUE(tracer.image() == alone);
}

}  // namespace
}  // namespace burnish
