#pragma once

#include <glad/gl.h>
#include <gtest/gtest.h>

#include "image/panorama.hpp"
#include "render/renderer.hpp"
#include "scene/geometry/primitives.hpp"
#include "support/subject.hpp"

// Building small shots, and drawing them: finite, with their subject in view and no GL error.
namespace burnish {

inline std::shared_ptr<const Mesh> shared_mesh(Mesh mesh) {
    return std::make_shared<const Mesh>(std::move(mesh));
}

inline Material lambert_material(vec3 color = vec3(1)) {
    return {.base_color = color, .roughness = 1, .specular = 0};
}

inline Material glowing_material(vec3 color, float strength) {
    return {.base_color = vec3(0), .emission = color, .emission_strength = strength, .specular = 0};
}

// The panorama whose radiance is light(direction).
template <class Function>
std::shared_ptr<const Environment> environment_of(const Function& light, int width = 256) {
    Image radiance({width, width / 2});
    for (int y = 0; y < radiance.height; ++y) {
        for (int x = 0; x < width; ++x) {
            radiance.at(x, y) = vec4(vec3(light(panorama_direction((vec2(x, y) + 0.5F) / vec2(radiance.size())))), 1);
        }
    }
    return std::make_shared<const Environment>(Environment{.radiance = std::move(radiance)});
}

// These two are kept, so that each is baked once.
inline std::shared_ptr<const Environment> black_environment() {
    static const auto kept = environment_of([](vec3) { return 0.0F; }, 16);
    return kept;
}

inline std::shared_ptr<const Environment> white_environment() {
    static const auto kept = environment_of([](vec3) { return 1.0F; }, 16);
    return kept;
}

// With an odd size, the middle pixel lies on the camera's axis.
inline Settings plain_settings(int size = 33) {
    return {.picture = {.width = size, .height = size},
            .transport = {.shadows = false, .global_illumination = false},
            .raster = {.msaa = 1, .specular_aa = false},
            .post = {.bloom = false, .dither = false}};
}

inline Shot make_shot(const Scene& scene, const Settings& settings, std::shared_ptr<const Environment> environment) {
    return {std::make_shared<const Stage>(stage_scene(scene, settings.pose)), std::move(environment), settings};
}

// One for all tests, so that each shader is compiled once.
inline Renderer& test_renderer() {
    static auto* const renderer = new Renderer();
    return *renderer;
}

// Another, so that checking a picture leaves the first one's caches and statistics alone.
inline Image draw_silhouette(const Shot& shot) {
    static auto* const renderer = new Renderer();
    return renderer->render_linear(silhouette_shot(shot));
}

inline Image draw_linear(const Shot& shot, Subject subject = Subject::lit) {
    Image image = test_renderer().render_linear(shot);
    EXPECT_TRUE(is_finite(image.texels));
    if (subject != Subject::none) {
        EXPECT_TRUE(shows_subject(image, draw_silhouette(shot), subject));
    }
    EXPECT_EQ(glGetError(), GLenum(GL_NO_ERROR));
    return image;
}

// Eight bits cannot hold a NaN, so the shot is checked in linear light too.
inline Image8 draw_picture(const Shot& shot, Subject subject = Subject::lit) {
    Image8 picture = test_renderer().render_picture(shot);
    draw_linear(shot, subject);
    return picture;
}

template <class Texel>
Texel middle_of(const Pixels<Texel>& image) {
    return image.at(image.width / 2, image.height / 2);
}

}  // namespace burnish
