#include "render/gpu/lights.hpp"

#include <algorithm>

namespace burnish {
namespace {

constexpr float widest_spot_map = 60;   // degrees from the axis; a wider spot light gets a cube
constexpr float narrowest_soft = 1.2F;  // degrees; a narrower source's penumbra is lost in the map's own filter
constexpr int plain_shadows = 4;        // one lookup's worth of the screen's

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

vec4 falloff_parameters(const Light& light, int sharp_level) {
    if (!is_punctual(light)) return {sharp_level, 0, 0, 0};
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
            .shadow = -1,
            .falloff = falloff_parameters(light, sharp_level),
            .direction = light.direction,
            .type = int(light.type),
            .cone = {glm::cos(glm::radians(vec2(light.inner_angle, light.outer_angle))), light.cone_exponent},
            .cone_kind = int(light.cone),
            .half_width = 0.5F * light.size.x * axes[0],
            .falloff_kind = int(light.falloff),
            .half_height = 0.5F * light.size.y * axes[1]};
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
    list.summary.soft_shadows = int(std::ranges::count(list.casters, true, &ShadowLight::soft));
    int next_soft = 0;
    int next_sharp = list.summary.soft_shadows;
    for (std::size_t i = 0; i < owners.size(); ++i) {
        ShadowLight& caster = list.casters[i];
        list.block.lights[owners[i]].shadow = caster.layer = caster.soft ? next_soft++ : next_sharp++;
    }
    return wanted;
}

// Puts the plain lights last, and says how many others there are.
int sort_lights(LightList& list, int count) {
    const auto is_general = [&](const uniforms::Light& light) {
        const bool physical_point = light.type == int(LightType::point) && light.falloff_kind == int(Falloff::physical);
        return light.shadow >= glm::min(list.summary.soft_shadows, plain_shadows) ||
               !(physical_point || light.type == int(LightType::directional));
    };
    uniforms::Light* const first = list.block.lights.data();
    return int(std::stable_partition(first, first + count, is_general) - first);
}

std::optional<uniforms::FewLights> fill_slots(const uniforms::Lights& plain, int count) {
    if (count > int(sizeof(uniforms::FewLights) / sizeof(glm::mat2x4))) return std::nullopt;
    const auto slot = [&](int i) {
        const uniforms::Light& light = plain.lights[i];
        return glm::mat2x4({light.position, light.type == int(LightType::point) ? -1 : light.radius},
                           {light.intensity, light.falloff.x});
    };
    return {{slot(0), slot(1), slot(2), slot(3), slot(4), slot(5)}};
}

}  // namespace

LightList gather_lights(const Frame& frame, const Lighting& environment) {
    const Settings& settings = frame.settings();
    const Bounds& bounds = frame.stage().bounds;
    const bool shows_terms = settings.view.kind == View::d || settings.view.kind == View::g;
    std::vector<Light> lights = key_lights_of(environment, settings.lighting);
    const auto keys = std::ssize(lights);
    lights.insert(lights.end(), frame.stage().lights.begin(), frame.stage().lights.end());
    if (lights.empty() && shows_terms) lights.push_back(headlight(frame));

    LightList list{.summary = {.stage_min = bounds.min, .stage_max = bounds.max, .panel_corners = 4}};
    if (lights.size() > MAX_LIGHTS) {
        list.warning = fmt::format("only the first {} lights are drawn", MAX_LIGHTS - keys);
        lights.resize(MAX_LIGHTS);
    }
    const int count = int(lights.size());
    list.block.lights.fill(pack_light({.type = LightType::directional, .intensity = 0}));
    for (int i = 0; i < count; ++i)
        list.block.lights[i] = pack_light(lights[i], i < keys ? environment.last_levels[i] : -1);
    if (settings.transport.shadows && !bounds.empty() && assign_shadows(lights, list) > MAX_SHADOWS) {
        list.warning += fmt::format("{}only the first {} lights cast shadows", list.warning.empty() ? "" : "; ",
                                    MAX_SHADOWS - keys);
    }

    list.general = shows_terms ? count : sort_lights(list, count);  // only the general loop weighs the terms
    if (list.general == 0) list.few = fill_slots(list.block, count);
    list.summary.light_count = glm::max(count, 1);
    list.summary.first_plain = glm::max(list.general, 1);
    list.all = std::move(lights);
    return list;
}

}  // namespace burnish
