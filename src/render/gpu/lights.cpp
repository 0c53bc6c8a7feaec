#include "render/gpu/lights.hpp"

#include <algorithm>
#include <span>

namespace burnish {
namespace {

constexpr float widest_spot_map = 60;   // degrees from the axis; a wider spot light gets a cube
constexpr float narrowest_soft = 1.2F;  // degrees; a narrower source's penumbra is lost in the map's own filter

bool is_punctual(const Light& light) {
    return light.type == LightType::point || light.type == LightType::spot;
}

float source_radius(const Light& light) {
    switch (light.type) {
        case LightType::directional: return std::sin(glm::radians(light.angular_radius));
        case LightType::sphere: return light.radius;
        case LightType::rectangle: return std::sqrt(light.size.x * light.size.y / pi);
        default: return 0;
    }
}

vec4 falloff_parameters(const Light& light) {
    if (!is_punctual(light)) return vec4(0);
    switch (light.falloff) {
        case Falloff::polynomial: return {light.polynomial, 0};
        case Falloff::linear: return {light.linear, 0, 0};
        case Falloff::film: return {light.film_distance, light.film_value, light.film_max, light.film_exponent};
        default: return vec4(light.range > 0 ? 1 / light.range : 0);
    }
}

// `sharp_level` is the last prefiltered level that mirrors it.
uniforms::Light pack_light(const Light& light, int sharp_level = -1) {
    const mat3 axes = rectangle_axes(light.direction);
    return {.position = light.type == LightType::directional ? -light.direction : light.position,
            .radius = source_radius(light),
            .intensity = light.color * light.intensity,
            .sharp = float(sharp_level),
            .falloff = falloff_parameters(light),
            .direction = light.direction,
            .type = int(light.type),
            .cone = {glm::cos(glm::radians(vec2(light.inner_angle, light.outer_angle))), light.cone_exponent},
            .cone_kind = int(light.cone),
            .half_width = 0.5F * light.size.x * axes[0],
            .falloff_kind = int(light.falloff),
            .half_height = 0.5F * light.size.y * axes[1],
            .shadow = -1};
}

std::vector<Light> key_lights_of(const Lighting& lighting, const LightingSettings& settings) {
    std::vector<Light> lights;
    for (const KeyLight& key : lighting.key_lights) {
        if (settings.intensity <= 0) break;
        lights.push_back({.type = LightType::directional,
                          .color = key.irradiance,
                          .intensity = settings.intensity,
                          .direction = -key.direction * world_to_panorama(settings.rotation),
                          .angular_radius = glm::degrees(key.angular_radius)});
    }
    return lights;
}

// Stands over the viewer's left shoulder.
Light headlight(const Frame& frame) {
    const vec3 direction = mat3(frame.camera.axes) * glm::normalize(vec3(1, -1, -2));
    return {.type = LightType::directional, .intensity = 1, .direction = direction, .shadow = false};
}

ShadowLight shadow_light(const Light& light) {
    if (light.type == LightType::directional)
        return {light, ShadowProjection::parallel, source_radius(light), light.angular_radius > narrowest_soft};
    const bool narrow = light.type == LightType::spot && light.outer_angle <= widest_spot_map;
    return {light, narrow ? ShadowProjection::perspective : ShadowProjection::cube, source_radius(light),
            !is_punctual(light)};
}

// Gives a map to each of the first lights that want one, and says how many did.
int assign_shadows(const std::vector<Light>& lights, LightList& list) {
    int wanted = 0;
    std::vector<std::size_t> owners;
    for (std::size_t i = 0; i < lights.size(); ++i) {
        if (!lights[i].shadow || wanted++ >= MAX_SHADOWS) continue;
        list.casters.push_back(shadow_light(lights[i]));
        owners.push_back(i);
    }
    list.block.soft_shadows = int(std::ranges::count(list.casters, true, &ShadowLight::soft));
    int next_soft = 0;
    int next_sharp = list.block.soft_shadows;
    for (std::size_t i = 0; i < owners.size(); ++i) {
        ShadowLight& caster = list.casters[i];
        list.block.lights[owners[i]].shadow = caster.layer = caster.soft ? next_soft++ : next_sharp++;
    }
    return wanted;
}

// Puts the plain lights last, and says how many others there are.
int sort_lights(std::span<uniforms::Light> lights, int soft_shadows) {
    const auto is_general = [&](const uniforms::Light& light) {
        const bool physical_point = light.type == int(LightType::point) && light.falloff_kind == int(Falloff::physical);
        return light.shadow >= soft_shadows || !(physical_point || light.type == int(LightType::directional));
    };
    return int(std::stable_partition(lights.begin(), lights.end(), is_general) - lights.begin());
}

}  // namespace

LightList gather_lights(const Frame& frame, const Lighting& environment) {
    const Settings& settings = frame.settings();
    const View view = settings.view.kind;
    std::vector<Light> lights = key_lights_of(environment, settings.lighting);
    const auto keys = std::ssize(lights);
    lights.insert(lights.end(), frame.stage().lights.begin(), frame.stage().lights.end());
    if (lights.empty() && (view == View::d || view == View::g)) lights.push_back(headlight(frame));

    LightList list{.block = {.panel_corners = 4}};
    if (lights.size() > MAX_LIGHTS) {
        list.warning = fmt::format("only the first {} lights are drawn", MAX_LIGHTS - keys);
        lights.resize(MAX_LIGHTS);
    }
    const int count = int(lights.size());
    list.block.lights.fill(pack_light({.type = LightType::directional, .intensity = 0}));
    for (int i = 0; i < count; ++i)
        list.block.lights[i] = pack_light(lights[i], i < keys ? environment.last_levels[i] : -1);
    if (settings.transport.shadows && !frame.stage().bounds.empty() && assign_shadows(lights, list) > MAX_SHADOWS) {
        list.warning += fmt::format("{}only the first {} lights cast shadows", list.warning.empty() ? "" : "; ",
                                    MAX_SHADOWS - keys);
    }

    const int general = sort_lights(std::span(list.block.lights).first(count), list.block.soft_shadows);
    list.block.light_count = glm::max(count, 1);
    list.block.first_plain = glm::max(general, 1);
    list.bare = general == 0 && !settings.transport.shadows && !settings.transport.global_illumination &&
                (view == View::final || view == View::bloom);
    return list;
}

}  // namespace burnish
