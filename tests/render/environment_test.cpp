#include "image/compare.hpp"
#include "support/render.hpp"
#include "support/trace.hpp"

namespace burnish {
namespace {

Scene lone_ball(const Material& material) {
    static const auto ball = shared_mesh(make_uv_sphere(48));
    Scene scene;
    add_object(scene, "ball", ball, material);
    return scene;
}

// Of a picture over nothing, from a radiance of 1 wherever it is covered.
float worst_departure_from_white(const Image& image) {
    float worst = 0;
    for (const vec4 texel : image.texels) worst = glm::max(worst, max_component(glm::abs(vec3(texel) - texel.a)));
    return worst;
}

std::shared_ptr<const Environment> lone_sun(ivec2 place) {
    Image radiance({1024, 512}, {0, 0, 0, 1});
    radiance.at(place.x, place.y) = vec4(vec3(131072), 1);
    return std::make_shared<const Environment>(Environment{.radiance = std::move(radiance)});
}

TEST(Furnace, WhiteSpheresVanish) {
    for (const float metallic : {0.0F, 0.5F, 1.0F}) {
        for (const float roughness : {0.0F, 0.1F, 0.3F, 0.5F, 0.75F, 1.0F}) {
            const Scene scene = lone_ball({.base_color = vec3(1), .roughness = roughness, .metallic = metallic});
            const Settings settings{.background = {.kind = Background::none},
                                    .picture = {.width = 64, .height = 64},
                                    .transport = {.bounce_rays = 10'000}};
            const Image image = draw_linear(make_shot(scene, settings, white_environment()));
            EXPECT_EQ(middle_of(image).a, 1);
            EXPECT_LT(worst_departure_from_white(image), 0.01)
                << "roughness " << roughness << ", metallic " << metallic;
        }
    }
}

TEST(Panorama, SkyAndReflectionsFaceTheRightWay) {
    const auto compass = environment_of([](vec3 d) { return 1.0F + d; });
    const Scene mirror = lone_ball({.base_color = vec3(1), .roughness = 0, .metallic = 1});
    const auto seen = [&](const Scene& scene, vec2 orbit, float rotation) {
        Settings settings = plain_settings();
        settings.camera.orbit = orbit;
        settings.lighting.rotation = rotation;
        const Subject subject = scene.nodes.empty() ? Subject::none : Subject::lit;
        return vec3(middle_of(draw_linear(make_shot(scene, settings, compass), subject))) - 1.0F;
    };
    EXPECT_LT(glm::distance(seen({}, {0, 0}, 0), vec3(0, 0, -1)), 0.02);
    EXPECT_LT(glm::distance(seen({}, {90, 0}, 0), vec3(-1, 0, 0)), 0.02);
    EXPECT_LT(glm::distance(seen({}, {0, -90}, 0), vec3(0, 1, 0)), 0.02);
    EXPECT_LT(glm::distance(seen({}, {0, 0}, 90), vec3(1, 0, 0)), 0.02);  // a right-handed turn takes +X to -Z
    EXPECT_LT(glm::distance(seen(mirror, {0, 0}, 0), vec3(0, 0, 1)), 0.02);
    EXPECT_LT(glm::distance(seen(mirror, {0, 0}, 90), vec3(-1, 0, 0)), 0.02);

    const Image sky = draw_linear(make_shot({}, plain_settings(), compass), Subject::none);
    EXPECT_GT(sky.at(16, 0).g, sky.at(16, 32).g);
    EXPECT_GT(sky.at(32, 16).r, sky.at(0, 16).r);
}

TEST(Sun, KeepsItsEnergyAndLightsOneSide) {
    const auto sun = lone_sun({768, 256});  // towards +Z
    for (const int key_lights : {4, 0}) {
        Settings settings{.lighting = {.key_lights = key_lights},
                          .background = {.kind = Background::none},
                          .picture = {.width = 65, .height = 65}};
        const Image front = draw_linear(make_shot(lone_ball(lambert_material()), settings, sun));
        EXPECT_NEAR(middle_of(front).r, pi / 2, 0.01 * pi / 2) << key_lights;
        settings.camera.orbit = {180, 0};
        const Image back = draw_linear(make_shot(lone_ball(lambert_material()), settings, sun), Subject::maybe_dark);
        EXPECT_LT(middle_of(back).r, 1e-3);
    }
}

TEST(Sun, MakesOneSmoothLobeOnMetal) {
    Settings settings = plain_settings(65);
    settings.background.kind = Background::none;
    for (const float roughness : {0.2F, 0.4F}) {
        const Scene metal = lone_ball({.base_color = vec3(1), .roughness = roughness, .metallic = 1});
        const Image image = draw_linear(make_shot(metal, settings, lone_sun({768, 256})));
        for (int x = 32; x < 50; ++x) EXPECT_GT(image.at(x, 32).r, image.at(x + 1, 32).r) << x;
    }
}

TEST(Environments, GoingBackGivesTheSamePicture) {
    const auto first = environment_of([](vec3 d) { return 1.0F + d; }, 64);
    const Scene scene = lone_ball({.roughness = 0.3F, .metallic = 1});
    const Image8 fresh = Renderer().render_picture(make_shot(scene, plain_settings(), first));
    draw_picture(make_shot(scene, plain_settings(), first));
    EXPECT_TRUE(draw_picture(make_shot(scene, plain_settings(), lone_sun({100, 100}))) != fresh);
    EXPECT_TRUE(draw_picture(make_shot(scene, plain_settings(), first)) == fresh);
}

TEST(Fidelity, RealTimeStaysNearReference) {
    const auto afternoon = environment_of(
        [](vec3 d) {
            const vec3 sky = d.y > 0 ? vec3(0.3, 0.45, 0.8) : vec3(0.1, 0.2, 0.05);
            return sky + (glm::dot(d, glm::normalize(vec3(1, 1, 0.5))) > 0.9995F ? vec3(900, 800, 600) : vec3(0));
        },
        512);
    Scene scene = lone_ball({.base_color = vec3(0.9), .roughness = 0.1F, .metallic = 1});
    add_object(scene, "gold", scene.meshes[0], {.base_color = {1, 0.71, 0.29}, .roughness = 0.4F, .metallic = 1},
               {.translation = {2.4, 0, 0}});
    add_object(scene, "box", shared_mesh(make_cube()), {.base_color = {0.7, 0.1, 0.1}}, {.translation = {-2.4, 0, 0}});
    add_object(scene, "floor", shared_mesh(make_plane()), lambert_material(vec3(0.6)),
               {.translation = {0, -1, 0}, .scale = vec3(5)});
    Settings settings{.background = {.kind = Background::none},
                      .camera = {.orbit = {20, 25}, .distance = 9},
                      .picture = {.width = 192, .height = 108}};

    const Image realtime = draw_linear(make_shot(scene, settings, afternoon));
    settings.picture.samples = 32;
    const Image reference = trace_linear(make_shot(scene, settings, afternoon));
    EXPECT_LT(compare_images(reference, realtime).mean, 4);

    settings = {.background = {.kind = Background::none},
                .camera = {.orbit = {20, 25}, .distance = 9},
                .picture = {.width = 192, .height = 108},
                .transport = {.shadows = false, .global_illumination = false}};
    EXPECT_GT(compare_images(reference, draw_linear(make_shot(scene, settings, afternoon))).mean, 8);
}

}  // namespace
}  // namespace burnish
