#include "render/gpu/lights.hpp"

#include <algorithm>

namespace burnish {
namespace {

constexpr float widest_spot_map = 60;   // degrees from the axis; a wider spot light gets a cube
constexpr float narrowest_soft = 1.2F;  // degrees; a narrower source's penumbra is lost in the map's own filter
constexpr int screen_channels = 4;
constexpr std::size_t most_unrolled = 12;  // lights that get code of their own; the rest share loops

struct LightBlock {
    vec3 position;
    float radius;
    vec3 direction;
    float sharp;
    vec4 intensity;
    vec4 falloff;
    vec4 cone;
    vec4 half_width;
    vec4 half_height;
};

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
        case Falloff::linear: return {light.linear.y, 1 / glm::max(light.linear.y - light.linear.x, 1e-9F), 0, 0};
        case Falloff::film: return {light.film_distance, light.film_value, light.film_max, light.film_exponent};
        default: return vec4(light.range > 0 ? 1 / square(light.range) : 0);
    }
}

LightBlock pack_light(const FrameLight& entry) {
    const Light& light = entry.light;
    const float inner = std::cos(glm::radians(light.inner_angle));
    const float outer = std::cos(glm::radians(light.outer_angle));
    const mat3 axes = rectangle_axes(light.direction);
    return {light.position,
            source_radius(light),
            light.direction,
            float(entry.sharp_level),
            {light.color * light.intensity, 0},
            falloff_parameters(light),
            {outer, 1 / glm::max(inner - outer, 1e-6F), light.cone_exponent, 0},
            {0.5F * light.size.x * axes[0], 0},
            {0.5F * light.size.y * axes[1], 0}};
}

std::vector<FrameLight> key_lights_of(const Lighting& lighting, const Settings& settings) {
    std::vector<FrameLight> lights;
    for (std::size_t i = 0; i < lighting.key_lights.size() && settings.lighting.intensity > 0; ++i) {
        const KeyLight& key = lighting.key_lights[i];
        lights.push_back({{.type = LightType::directional,
                           .color = key.irradiance,
                           .intensity = settings.lighting.intensity,
                           .direction = -key.direction * world_to_panorama(settings.lighting.rotation),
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
        if (!entry.light.shadow || wanted++ >= most_shadows) continue;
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

void Lights::update(const Frame& frame, const Lighting& lighting, const Monitor& monitor) {
    lights_ = key_lights_of(lighting, frame.settings());
    const auto keys = std::ssize(lights_);
    for (const Light& light : frame.stage().lights) lights_.push_back({light});
    const auto asked = std::ssize(lights_);
    lights_.resize(std::min<std::size_t>(asked, most_lights));
    const int casters =
        frame.settings().transport.shadows && !frame.stage().bounds.empty() ? assign_shadows(lights_) : 0;

    if (!warned_ && asked > most_lights) monitor.warn("only the first {} lights are drawn", most_lights - keys);
    if (!warned_ && casters > most_shadows) monitor.warn("only the first {} lights cast shadows", most_shadows - keys);
    warned_ = asked > most_lights || casters > most_shadows;

    if (lights_.size() > most_unrolled) std::ranges::stable_sort(lights_, {}, light_kind);
    std::vector<LightBlock> blocks(most_lights);
    std::ranges::transform(lights_, blocks.begin(), pack_light);
    gl::fill_buffer(block_, GL_UNIFORM_BUFFER, blocks, GL_STREAM_DRAW);
}

std::vector<FrameLight> Lights::with_shadows() const {
    std::vector<FrameLight> casters = lights_;
    std::erase_if(casters, [](const FrameLight& light) { return light.projection == ShadowProjection::none; });
    std::ranges::sort(casters, {}, &FrameLight::shadow);
    return casters;
}

void Lights::define(gl::ProgramSpec& spec) const {
    std::string runs;
    for (std::size_t first = 0, end = 0; first < lights_.size(); first = end) {
        const std::string kind = light_kind(lights_[end++]);
        while (lights_.size() > most_unrolled && end < lights_.size() && light_kind(lights_[end]) == kind) ++end;
        runs += fmt::format("RUN({}, {}, {}) ", first, end, kind);
    }
    const auto has_area = [](const FrameLight& entry) { return entry.light.type >= LightType::sphere; };
    spec.define_if(std::ranges::any_of(lights_, has_area), "AREA_LIGHTS");
    spec.defines["LIGHT_RUNS"] = runs;
    spec.defines["MAX_LIGHTS"] = std::to_string(most_lights);
}

}  // namespace burnish
