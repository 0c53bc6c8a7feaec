#include <algorithm>

#include "probes/light_tracer.hpp"
#include "support/rig.hpp"

namespace burnish {
namespace {

LightRequest request_of(const Rig& rig, int side = 48) {
    const Shot shot = rig.shot();
    return {
        shot, {rig.environment.radiance, shot.stage->lights}, find_viewpoint(*shot.stage, shot.settings), ivec2(side)};
}

TracedLight light_of(const LightRequest& request) {
    TracedLight light = LightTracer().trace(request);
    EXPECT_TRUE(is_finite(light.volume->texels) && is_finite(light.view.ambient.texels));
    return light;
}

// The irradiance over π under a sky of 1, over the whole picture.
vec3 mean_light(const Gather& gather) {
    vec4 sum(0);
    for (std::size_t i = 0; const vec4 texel : gather.ambient.texels) {
        if (gather.geometry.texels[i++] != vec4(0)) sum += vec4(vec3(texel) + texel.a, 1);
    }
    return sum / sum.w;
}

// A wall and a table top over a floor.
Rig alcove(const Material& material) {
    Rig rig;
    rig.add(shapes::sheet, material, vec3(0), vec3(3)).add(shapes::cube, material, {-1, 1, 0}, {0.2F, 1, 1});
    return rig.add(shapes::cube, material, {0, 2.1F, 0}, {1.2F, 0.1F, 1});
}

TEST(TracedLight, LeavesALoneConvexObjectAlone) {
    for (const auto& mesh : {shapes::ball, shapes::cube, shapes::sheet}) {
        Rig rig;
        rig.settings.transport.bounce_rays = 20'000;
        const TracedLight light = light_of(request_of(rig.add(mesh, {.double_sided = true})));
        for (const auto* texels : {&light.volume->texels, &light.view.ambient.texels})
            EXPECT_EQ(std::ranges::count(*texels, vec4(0, 0, 0, 1)), std::ssize(*texels));
    }
}

TEST(TracedLight, SumsToOneInAFurnace) {
    const TracedLight light =
        light_of(request_of(alcove({.base_color = vec3(1)}).add(shapes::ball, matte(), {1, 0.2F, 0})));
    // The bounces end when one adds a thousandth, which leaves a few such out.
    for (const auto* texels : {&light.volume->texels, &light.view.ambient.texels}) {
        for (const vec4 texel : *texels) ASSERT_NEAR(texel.g + texel.a, 1, 0.02);
        EXPECT_LT(std::ranges::min(*texels, {}, [](vec4 texel) { return texel.a; }).a, 0.5);
    }
}

TEST(TracedLight, ShadesTheGroundAsGeometrySays) {
    Rig rig;
    rig.settings.transport.ground = true;
    const LightRequest request = request_of(rig.add(shapes::ball, matte(0)));
    const Image ground = light_of(request).ground->ambient;
    for (float x = 0.2F; x < 2.5F; x += 0.2F) {
        // The limit is for the lattice and its blur. One point has noise too, so this takes the mean of a ring.
        float mean = 0;
        for (int i = 0; i < 32; ++i) {
            const vec2 offset = x * unit_circle(2 * pi * float(i) / 32) / ground_half_size(*request.shot.stage);
            const ivec2 at = (0.5F + 0.5F * vec2(contract(offset.x), contract(offset.y))) * vec2(ground.size());
            mean += ground.at(at.x, at.y).a / 32;
        }
        EXPECT_NEAR(mean, 1 - std::pow(1 + x * x, -1.5), 0.05) << x;
    }
}

TEST(TracedLight, AWideLightIsHalfHiddenUnderAnEdge) {
    Rig rig;
    rig.add(shapes::sheet, matte(), vec3(0), vec3(3))
        .add(shapes::cube, matte(), {2, 2, 0}, {2, 0.001F, 2})
        .look({0, 1, 0}, 0.01F);
    LightRequest request = request_of(rig);
    request.sources.broad.assign(7, {.type = LightType::directional, .direction = {0, -1, 0}, .angular_radius = 20});
    const Image8 shadows = light_of(request).view.shadows.at(1);
    const Rgba8 middle = shadows.at(shadows.width / 2, shadows.height / 2);
    EXPECT_NEAR(middle.z / 255.0, 0.5, 0.03);
}

// At a distance d from a long wall of height h, a floor sees (1 + cos(atan(h / d))) / 2 of the sky.
TEST(TracedLight, KeepsTheShadowAtTheFootOfALowWall) {
    constexpr float height = 6;
    Rig rig;
    rig.add(shapes::sheet, matte(0), vec3(0), vec3(200)).add(shapes::cube, matte(0), {-100, 0, 0}, {100, height, 200});
    const Image ambient = light_of(request_of(rig.look({0, 9, 0}, 64), 128)).view.ambient;  // a pixel is 1 wide
    for (const int step : {0, 1, 2, 8}) {
        float mean = 0;
        for (int y = 0; y < 64; ++y) mean += ambient.at(32 + step, y).a / 64;
        const float distance = 2 * float(step) + 1;
        // The filter's first step takes a third of its weight from the next point, 0.14 lighter. Noise adds 0.02.
        EXPECT_NEAR(mean, 0.5F + 0.5F * distance / std::hypot(distance, height), 0.07F) << step;
    }
}

// Walls a thousandth as thick as the room is wide, on a floor that runs under them and far away.
Rig hut(const Material& ceiling) {
    Rig rig;
    rig.settings.pose.frame_subject = false;
    rig.settings.transport.bounce_rays = 20'000;
    rig.add(shapes::sheet, matte(0.5F), vec3(0), vec3(500))
        .add(shapes::cube, ceiling, {0, 1.99F, 0}, {0.99F, 0.001F, 0.99F});
    for (const float side : {-1.0F, 1.0F}) {
        rig.add(shapes::cube, matte(0.5F), {side, 0.9F, 0}, {0.001F, 1.1F, 1.001F});
        rig.add(shapes::cube, matte(0.5F), {0, 0.9F, side}, {1.001F, 1.1F, 0.001F});
    }
    return rig.add(shapes::cube, matte(0.5F), {0, 2, 0}, {1.001F, 0.001F, 1.001F});
}

TEST(TracedLight, DaylightStaysOutOfAHutInAWideField) {
    const TracedLight light = light_of(request_of(hut(matte()).look({0, 1, 0}, 0.99F)));
    for (const auto* texels : {&light.volume->texels, &light.view.ambient.texels}) {
        for (const vec4 texel : *texels) ASSERT_LT(texel.g + texel.a, 1e-3);
    }
}

// A thin face between the lattice's points takes their shadows, whichever way it is turned.
TEST(TracedLight, AFloorThatFacesAwayFromALightOutsideIsInItsShadow) {
    LightRequest request = request_of(hut(matte()).look({0, 1, 0}, 0.9F));
    request.sources.broad = {{.type = LightType::directional, .direction = {0.6F, 0.8F, 0}, .angular_radius = 10}};
    const Image8 shadows = light_of(request).view.shadows.at(0);
    for (const Rgba8 texel : shadows.texels) ASSERT_EQ(texel.x, 0);
}

TEST(TracedLight, LamplightStaysInsideIt) {
    const auto outside = [](const Material& ceiling) {
        return mean_light(light_of(request_of(hut(ceiling).look({1.2F, 1, 0}, 0.19F))).view).g;
    };
    EXPECT_NEAR(outside(glowing(vec3(1000))), outside(matte()), 0.03);
}

TEST(TracedLight, AgreesWithThePathTracer) {
    Material material = matte();
    material.base_color = {0.8F, 0.5F, 0.2F};
    Rig rig = alcove(material);
    rig.settings.picture.samples = 128;
    rig.add(shapes::cube, glowing({0, 0, 3}), {2.5F, 0.5F, 0}, vec3(0.5F));
    rig.scene.lights.push_back({.position = {0, 4, 0}});  // it reaches the floor below the table top only by bouncing

    for (const vec3 point : {vec3(-0.5F, 0, 0), vec3(0.1F, 0, 0.4F), vec3(0.7F, 0, -0.3F)}) {
        rig.look(point + vec3(0, 0.1F, 0), 0.01F);
        const vec3 traced = vec3(rig.mean()) / material.base_color;
        EXPECT_LT(glm::distance(mean_light(light_of(request_of(rig)).view), traced), 0.1 * glm::length(traced));
    }
}

TEST(TracedLight, IsTheSameWhateverWasTracedBefore) {
    Rig rig = alcove({});
    rig.settings.transport.bounce_rays = 20'000;
    const LightRequest request = request_of(rig);
    LightRequest inside = request;
    inside.viewpoint.position = {0, 1, 0};
    LightTracer tracer;
    tracer.trace(inside);
    EXPECT_TRUE(tracer.trace(request).view == light_of(request).view);
}

}  // namespace
}  // namespace burnish
