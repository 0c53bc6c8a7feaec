#include "trace/lights/haze_light.hpp"

#include "image/color.hpp"
#include "trace/lights/lamps.hpp"

namespace burnish {

#include "lib/haze.glsl"

HazeLight::Stretch HazeLight::gather(const PathState& path, float distance, Signal& signal) const {
    const Ray& ray = path.ray;
    const float span = glm::min(distance, haze_reach(ray.origin, ray.direction, haze_.sphere, haze_.ground));
    const float opacity = haze_opacity(haze_.density, span);
    const vec3 weight = path.throughput.soft * opacity;
    Sampler sampler = path.sampler.branch(streams::haze);
    const vec3 point = ray.origin + haze_distance(haze_.density, sampler.next() * opacity) * ray.direction;

    signal.albedo += weight;
    // The denoiser parts surfaces by a share of their depth. Haze changes only over far longer steps.
    signal.depth += max_component(weight) * (path.length + span + 20 * haze_.sphere.w);
    signal.light += weight * gather_sky(point, ray.direction, sampler.next_pair());
    visit_some_lamps(world_.stage.lights, 8, sampler, [&](const Light& lamp, float scale) {
        if (span > 0) signal.light += path.throughput.soft * scale * gather_lamp(lamp, ray, span, sampler);
    });

    const vec2 u = sampler.next_pair();
    const float cosine = sample_haze_phase(u.x);
    const vec3 direction = frame_about(ray.direction) * polar_direction(std::sqrt(1 - square(cosine)), cosine, u.y);
    return {opacity,
            {.ray = {point, direction},
             .sampler = sampler.branch(streams::scattered_by_haze),
             .query = world_.settings.transport.global_illumination ? std::optional(Query{}) : std::nullopt,
             .throughput = Throughput::diffused(weight),
             .depth = path.depth + 1,
             .pdf = haze_phase(cosine),
             .sky_rays = {1},
             .reflected = true,
             .focused = false,
             .part = PathSample::haze,
             .alpha_floor = widest_alpha_floor,
             .channel = path.channel}};
}

// As at a surface, only the sharp light is taken through glass, and there no other ray finds it.
vec3 HazeLight::gather_sky(vec3 point, vec3 direction, vec2 u) const {
    const LightSample light = world_.sky.sample(u);
    if (light.pdf == 0) return vec3(0);
    const Visibility visibility = world_.settings.transport.global_illumination
                                      ? world_.geometry.visibility({point, light.direction}, infinity)
                                      : Visibility{};
    if (visibility.through_glass && world_.is_unbiased()) return vec3(0);
    const float phase = haze_phase(glm::dot(direction, light.direction));
    const vec3 radiance = visibility.through_glass ? world_.sky.sharp_part(light.radiance)
                                                   : light.radiance * mis_weight(light.pdf, phase);
    return visibility.transmittance * radiance * (phase / light.pdf);
}

vec3 HazeLight::gather_lamp(const Light& lamp, const Ray& ray, float span, Sampler& sampler) const {
    const float u = sampler.next();
    const float opacity = haze_opacity(haze_.density, span);
    const float radius = lamp.type == LightType::sphere      ? lamp.radius
                         : lamp.type == LightType::rectangle ? 0.5F * glm::length(lamp.size)
                                                             : 0;
    const vec2 drawn = lamp.type == LightType::directional ? vec2(haze_distance(haze_.density, u * opacity), opacity)
                                                           : sample_haze_near(haze_.density, span, ray.direction,
                                                                              lamp.position - ray.origin, radius, u);
    const vec3 point = ray.origin + drawn.x * ray.direction;
    const LightSample light = sample_lamp(lamp, point, sampler.next_pair());
    if (light.pdf == 0) return vec3(0);
    const Visibility visibility = world_.lamp_visibility(lamp, point, light);
    if (visibility.through_glass && world_.is_unbiased()) return vec3(0);
    return visibility.transmittance * light.radiance *
           (drawn.y * haze_phase(glm::dot(ray.direction, light.direction)) / light.pdf);
}

}  // namespace burnish
