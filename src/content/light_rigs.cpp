#include "content/light_rigs.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "image/panorama.hpp"
#include "scene/staging/viewpoint.hpp"

namespace burnish {
namespace {

constexpr ivec2 rig_panorama_size{512, 256};

struct SoftBox {
    vec2 orbit;      // where it stands, as a camera would
    vec2 half_size;  // at a distance of 1
    vec3 radiance;
};

struct LightRig {
    std::string name;
    vec2 room;  // the radiance of its floor, and of its walls and ceiling
    std::vector<SoftBox> boxes;
};

const std::vector<LightRig>& light_rigs() {
    static const std::vector<LightRig> rigs = {
        {"light-tent",
         {0.5F, 0.42F},
         {{{10, 76}, {0.55F, 0.55F}, vec3(2.4F)},
          {{-25, 25}, {0.35F, 0.45F}, vec3(2.3F)},
          {{95, 20}, {0.25F, 0.5F}, vec3(1.5F)}}},
        {"three-point",
         {0.3F, 0.22F},
         {{{-20, 48}, {0.36F, 0.3F}, vec3(9)},
          {{85, 18}, {0.4F, 0.5F}, vec3(1.5F)},
          {{170, 55}, {0.5F, 0.16F}, vec3(5)}}},
        {"rim-lights",
         {0, 0},
         {{{-90, 28}, {0.14F, 0.6F}, {15, 18, 22}},
          {{145, 28}, {0.14F, 0.6F}, {22, 18.5F, 15}},
          {{20, 65}, {0.45F, 0.35F}, vec3(1.8F)},
          {{210, 68}, {0.9F, 0.3F}, vec3(1)},
          {{10, 20}, {2, 0.8F}, vec3(0.55F)}}},
    };
    return rigs;
}

// A diffuser is brightest in its middle, and its edge is soft.
vec3 box_radiance(const SoftBox& box, const mat3& axes, vec3 direction) {
    const vec3 local = direction * axes;
    if (local.z <= 0) return vec3(0);
    const vec2 across = glm::abs(vec2(local)) / (local.z * box.half_size);
    const vec2 inside = 1.0F - glm::smoothstep(0.85F, 1.0F, across);
    return box.radiance * (inside.x * inside.y / (1 + 0.3F * glm::dot(across, across)));
}

}  // namespace

std::vector<std::string> light_rig_names() {
    std::vector<std::string> names;
    for (const LightRig& rig : light_rigs()) names.push_back(rig.name);
    return names;
}

Image draw_light_rig(const std::string& name) {
    const auto rig = std::ranges::find(light_rigs(), name, &LightRig::name);
    if (rig == light_rigs().end()) return {};
    std::vector<mat3> axes;
    for (const SoftBox& box : rig->boxes) axes.push_back(orbit_axes(box.orbit));

    Image panorama(rig_panorama_size);
    parallel_for(std::size_t(panorama.height), [&](std::size_t y) {
        for (int x = 0; x < panorama.width; ++x) {
            const vec3 direction = panorama_direction((vec2(x, y) + 0.5F) / vec2(panorama.size()));
            vec3 radiance(glm::mix(rig->room.x, rig->room.y, glm::smoothstep(-0.2F, 0.2F, direction.y)));
            for (std::size_t i = 0; i < axes.size(); ++i) radiance += box_radiance(rig->boxes[i], axes[i], direction);
            panorama.at(x, int(y)) = vec4(radiance, 1);
        }
    });
    return panorama;
}

}  // namespace burnish
