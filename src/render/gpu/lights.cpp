#include "render/gpu/lights.hpp"

#include <algorithm>

namespace burnish {
namespace {

constexpr float widest_spot_map = 60;   // degrees from the axis; a wider spot light gets a cube
constexpr float narrowest_soft = 1.2F;  // degrees; a narrower source's penumbra is lost in the map's own filter
constexpr int screen_channels = 4;
constexpr std::size_t most_unrolled = 12;  // lights that get code of their own; the rest share loops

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

uniforms::Light pack_light(const FrameLight& entry) {
    const Light& light = entry.light;
    const float inner = std::cos(glm::radians(light.inner_angle));
    const float outer = std::cos(glm::radians(light.outer_angle));
    const mat3 axes = rectangle_axes(light.direction);
    return {light.position,
            source_radius(light),
            light.direction,
            float(entry.sharp_level),
            light.color * light.intensity,
            falloff_parameters(light),
            {inner, outer, light.cone_exponent},
            0.5F * light.size.x * axes[0],
            0.5F * light.size.y * axes[1]};
}

std::vector<FrameLight> key_allof(const Lighting& lighting, const LightingSettings& settings) {
    std::vector<FrameLight> lights;
    for (std::size_t i = 0; i < lighting.key_lights.size() && settings.intensity > 0; ++i) {
        const KeyLight& key = lighting.key_lights[i];
        lights.push_back({{.type = LightType::directional,
                           .color = key.irradiance,
                           .intensity = settings.intensity,
                           .direction = -key.direction * world_to_panorama(settings.rotation),
                           .angular_radius = glm::degrees(key.angular_radius)},
                          lighting.last_levels[i]});
    }
    return lights;
}

ShadowProjection projection_for(const Light& light) {
    if (light.type == LightType::directional) return ShadowProjection::parallel;
    return light.type == LightType::spot && light.outer_angle <= widest_spot_map ? ShadowProjection::perspective
                                                                                 : ShadowProjection::cube;
}

// Gives how many lights wanted a map.
int assign_shadows(std::vector<FrameLight>& lights) {
    int wanted = 0;
    int channels = 0;
    for (FrameLight& entry : lights) {
        if (!entry.light.shadow || wanted++ >= MAX_SHADOWS) continue;
        entry.projection = projection_for(entry.light);
        entry.shadow = wanted - 1;
        entry.soft = entry.light.type == LightType::directional ? entry.light.angular_radius > narrowest_soft
                                                                : !is_punctual(entry.light);
        if (entry.soft && channels < screen_channels) entry.channel = channels++;
    }
    return wanted;
}

}  // namespace

std::string light_kind(const FrameLight& entry) {
    const Light& light = entry.light;
    return fmt::format("Kind({}, {}, {}, {}, {}, {}, {})", int(light.type), is_punctual(light) ? int(light.falloff) : 0,
                       light.type == LightType::spot ? int(light.cone) : 0, int(entry.projection), entry.shadow,
                       entry.soft, entry.channel);
}

LightList gather_lights(const Frame& frame, const Lighting& environment) {
    LightList list{key_allof(environment, frame.settings().lighting)};
    std::vector<FrameLight>& lights = list.all;
    const auto keys = std::ssize(lights);
    for (const Light& light : frame.stage().lights) lights.push_back({light});
    if (lights.size() > MAX_LIGHTS) {
        list.warning = fmt::format("only the first {} lights are drawn", MAX_LIGHTS - keys);
        lights.resize(MAX_LIGHTS);
    }
    if (frame.settings().transport.shadows && !frame.stage().bounds.empty() && assign_shadows(lights) > MAX_SHADOWS) {
        list.warning += fmt::format("{}only the first {} lights cast shadows", list.warning.empty() ? "" : "; ",
                                    MAX_SHADOWS - keys);
    }
    if (lights.size() > most_unrolled) std::ranges::stable_sort(lights, {}, light_kind);
    std::ranges::transform(lights, list.block.lights.begin(), pack_light);
    return list;
}

std::vector<FrameLight> LightList::with_shadows() const {
    std::vector<FrameLight> casters = all;
    std::erase_if(casters, [](const FrameLight& light) { return light.projection == ShadowProjection::none; });
    std::ranges::sort(casters, {}, &FrameLight::shadow);
    return casters;
}

void LightList::define(gl::ProgramSpec& spec) const {
    std::string runs;
    for (std::size_t first = 0, end = 0; first < all.size(); first = end) {
        const std::string kind = light_kind(all[end++]);
        while (all.size() > most_unrolled && end < all.size() && light_kind(all[end]) == kind) ++end;
        // A compiler may keep even a loop of one turn, and llvmpipe then takes two.
        if (end - first > 1) runs += fmt::format("for (int i = {}; i < {}; ++i) ", first, end);
        runs += fmt::format("VISIT_LIGHT(lights[{}], {}) ", end - first > 1 ? "i" : std::to_string(first), kind);
    }
    const auto has_area = [](const FrameLight& entry) { return entry.light.type >= LightType::sphere; };
    spec.define_if(std::ranges::any_of(all, has_area), macros::AREA_LIGHTS);
    spec.define(macros::FOR_EACH_LIGHT, runs);
    // Some 50 numbers fit beside a material's.
    const auto is_simple = [](const FrameLight& entry) {
        return entry.light.type == LightType::point || entry.light.type == LightType::directional;
    };
    if (all.size() <= (std::ranges::all_of(all, is_simple) ? 5U : 3U))
        spec.busy_with<uniforms::Lights>(int(all.size()));
}

}  // namespace burnish
