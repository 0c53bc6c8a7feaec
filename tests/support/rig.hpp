#pragma once

#include <gtest/gtest.h>

#include "image/panorama.hpp"
#include "scene/geometry/primitives.hpp"
#include "support/trace.hpp"

namespace burnish {

// In the layers' own namespace, these names would be shadowed in any file that is compiled along with their users.
namespace shapes {
inline const auto ball = std::make_shared<const Mesh>(make_uv_sphere(32));
inline const auto cube = std::make_shared<const Mesh>(make_cube());
inline const auto sheet = std::make_shared<const Mesh>(make_plane());
}  // namespace shapes

inline Material matte(float albedo = 1) {
    return {.base_color = vec3(albedo), .roughness = 1, .specular = 0};
}

inline Material glass(float roughness = 0, float thickness = 1) {
    return {.base_color = vec3(1), .roughness = roughness, .transmission = 1, .thickness = thickness};
}

inline Material glowing(vec3 color) {
    return {.base_color = color, .unlit = true};
}

// One row of texels.
inline TextureMap map_of(const std::vector<Rgba8>& texels) {
    Image8 image({int(texels.size()), 1});
    image.texels = texels;
    return {.image = std::make_shared<const Image8>(std::move(image))};
}

inline Image uniform_sky(float radiance) {
    return Image({64, 32}, vec4(vec3(radiance), 1));
}

// A black panorama with one texel that gives a surface facing it an irradiance of 1.
inline Image sunny_sky(ivec2 texel, ivec2 size = {256, 128}) {
    Image sky(size, vec4(0, 0, 0, 1));
    sky.at(texel.x, texel.y) = vec4(vec3(1 / panorama_solid_angle(size, texel.y)), 1);
    return sky;
}

inline vec4 mean_of(const Image& image) {
    dvec4 sum(0);
    for (const vec4 texel : image.texels) sum += texel;
    return sum / double(image.texels.size());
}

inline float brightest(const Image& image) {
    float most = 0;
    for (const vec4 texel : image.texels) most = glm::max(most, max_component(texel));
    return most;
}

// A small scene under a white sky.
struct Rig {
    Scene scene;
    Environment environment{.radiance = uniform_sky(1)};
    Settings settings{.picture = {.width = 8, .height = 8, .samples = 64}};

    Rig& add(const std::shared_ptr<const Mesh>& mesh, const Material& material, vec3 at = vec3(0),
             vec3 scale = vec3(1)) {
        add_object(scene, "object", mesh, material, {.translation = at, .scale = scale});
        return *this;
    }

    Rig& light(const Light& light) {
        scene.lights.push_back(light);
        environment.radiance = uniform_sky(0);
        return *this;
    }

    // An orthographic camera at `from`, which looks down, or along -Z if `level`.
    Rig& look(vec3 from, float half_height, bool level = false) {
        const vec4 turn = level ? vec4(0, 0, 0, 1) : vec4(-1, 0, 0, 1) * std::sqrt(0.5F);
        scene.nodes.push_back({.transform = {.translation = from, .rotation = turn}});
        scene.cameras.push_back({.node = int(scene.nodes.size()) - 1, .half_height = half_height});
        settings.camera.index = int(scene.cameras.size()) - 1;
        return *this;
    }

    Shot shot() const {
        return {std::make_shared<const Stage>(stage_scene(scene, settings.pose)),
                std::make_shared<const Environment>(environment), settings};
    }

    Image image(Subject subject = Subject::lit) const { return trace_linear(shot(), subject); }
    vec4 mean(Subject subject = Subject::lit) const { return mean_of(image(subject)); }
};

}  // namespace burnish
