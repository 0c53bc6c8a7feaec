#include "probes/light_sampler.hpp"

#include <algorithm>

#include "image/color.hpp"
#include "image/panorama.hpp"
#include "image/resample.hpp"
#include "trace/bsdf/microfacet.hpp"
#include "trace/lights/lamps.hpp"
#include "trace/lights/sky.hpp"

namespace burnish {
namespace {

constexpr ivec2 sky_size{32, 16};  // so few rays could not tell finer detail from noise
constexpr std::size_t most_lights_weighed = 8;

vec3 whole_albedo(const Surface& surface) {
    const float gloss = (1 - surface.metallic()) * surface.material.specular * f0_of(surface.material.ior);
    return surface.unlit() ? vec3(0) : glm::mix(surface.base_color(), vec3(1), gloss);
}

}  // namespace

vec4 pack_ambient(vec3 sky, vec3 arriving_sky, vec3 bounce) {
    const float share = luminance(sky) > 0 ? saturate(luminance(arriving_sky) / luminance(sky)) : 1;
    // What gets through need not have the colour of the whole sky.
    return {bounce + (arriving_sky - share * sky), share};
}

LightSampler::LightSampler(const Shot& shot, const LightSources& light, const Geometry& geometry,
                           const Emitters& emitters)
    : stage(*shot.stage),
      sources(light),
      settings_(shot.settings),
      geometry_(geometry),
      emitters_(emitters),
      sky_(sources.ambient.empty() ? Image(sky_size) : resize_panorama(sources.ambient, sky_size)),
      to_panorama_(world_to_panorama(shot.settings.lighting.rotation)),
      has_see_through_(std::ranges::any_of(stage.materials, is_see_through)) {
    float mean = 0;
    for (vec4& texel : sky_.texels) {
        // A trace of light, so that occlusion has a meaning under a black sky too.
        texel = texel * shot.settings.lighting.intensity + 1e-12F;
        mean += luminance(texel) / float(sky_.texels.size());
    }
    emitter_chance_ = emitters.chance_beside(mean);
}

vec3 LightSampler::sky_along(vec3 direction) const {
    const ivec2 texel =
        glm::clamp(ivec2(quick_panorama_uv(to_panorama_ * direction) * vec2(sky_size)), ivec2(0), sky_size - 1);
    return sky_.at(texel.x, texel.y);
}

std::optional<Hit> LightSampler::scatter(const Receiver& receiver, vec2 u, Ray& ray) const {
    const vec3 face = receiver.surface != nullptr ? receiver.surface->face : receiver.normal;
    const vec3 direction = frame_about(receiver.normal) * sample_cosine(u);
    ray = {receiver.ray(face).origin, glm::dot(direction, face) < 0 ? glm::reflect(direction, face) : direction};
    return geometry_.intersect(ray, {RayKind::solid});
}

// Weighs several lights, and casts a shadow ray to one.
vec3 LightSampler::sample_lights(const Receiver& receiver, Sampler& sampler) const {
    if (sources.lights.empty()) return vec3(0);
    const vec2 u = sampler.next_pair();
    float pick = sampler.next();
    float total = 0;
    LightSample chosen;
    bool shadowed = false;
    visit_some_lamps(sources.lights, most_lights_weighed, sampler, [&](const Light& lamp, float scale) {
        LightSample light = sample_lamp(lamp, receiver.position, u);
        if (light.pdf == 0) return;
        light.radiance *= scale * glm::dot(light.direction, receiver.normal) / (pi * light.pdf);
        const float weight = luminance(light.radiance);
        if (!(weight > 0)) return;
        const float chance = weight / (total += weight);
        if (pick >= chance && chance < 1) {
            pick = (pick - chance) / (1 - chance);
            return;
        }
        pick /= chance;
        chosen = light;
        chosen.radiance /= weight;
        shadowed = lamp.shadow && settings_.transport.shadows;
    });
    if (!shadowed) return total * chosen.radiance;
    return total * chosen.radiance *
           geometry_.visibility(receiver.ray(chosen.direction), shadow_reach(chosen)).transmittance;
}

vec3 LightSampler::sample_emitters(const Receiver& receiver, Sampler& sampler) const {
    const vec2 pick = sampler.next_pair();
    if (pick.x >= emitter_chance_) return vec3(0);
    const Ray start = receiver.ray(receiver.normal);
    const LightSample light = emitters_.sample({start.origin, receiver.normal}, sampler.next_pair(), pick.y);
    const float cosine = glm::dot(light.direction, receiver.normal) / pi;
    const float pdf = emitter_chance_ * light.pdf;
    if (pdf == 0 || cosine <= 0) return vec3(0);
    return light.radiance * (cosine * mis_weight(pdf, cosine) / pdf) *
           geometry_.visibility({start.origin, light.direction}, 0.999F * light.distance).transmittance;
}

AmbientSample LightSampler::sample_ambient(const Receiver& receiver, Sampler sampler, float near) const {
    Ray ray{};
    const std::optional<Hit> hit = scatter(receiver, sampler.next_pair(), ray);
    const vec3 passed =
        has_see_through_ ? geometry_.visibility(ray, hit ? 0.999F * hit->distance : infinity).transmittance : vec3(1);
    AmbientSample sample{.sky = sky_along(ray.direction), .passed = hit ? vec3(0) : passed};
    if (receiver.surface == nullptr) return sample;
    if (emitter_chance_ > 0) sample.light = sample_emitters(receiver, sampler);
    if (!hit) return sample;

    const Surface met(stage, *hit, -ray.direction, false);
    const vec3 albedo = passed * whole_albedo(met);
    if (const vec3 emission = met.emission(); emission != vec3(0) && (!met.back || met.material.double_sided)) {
        const float other = emitter_chance_ * emitters_.pdf({ray.origin, receiver.normal}, *hit, met);
        sample.light += passed * emission * mis_weight(glm::dot(ray.direction, receiver.normal) / pi, other);
    }
    Sampler onward = sampler.branch(streams::light(0));
    sample.light += albedo * sample_lights(Receiver(met), onward);
    sample.albedo = albedo * met.occlusion();
    sample.position = met.position;
    sample.normal = met.smooth;
    if (hit->distance >= near || near < 1e-3F * stage.radius || sample.albedo == vec3(0)) return sample;

    const AmbientSample next = sample_ambient(Receiver(met), onward.branch(streams::light(1)), 0.25F * near);
    sample.light += sample.albedo * (next.passed * next.sky + next.light);
    return {sample.sky, sample.passed, sample.light, sample.albedo * next.albedo, next.position, next.normal};
}

std::pair<vec4, vec4> LightSampler::sample_shadows(const Receiver& receiver, int layer, Sampler sampler) const {
    vec4 cosines(0);
    vec4 lost(0);
    for (int channel = 0; channel < 4 && 4 * layer + channel < std::ssize(sources.broad); ++channel) {
        const LightSample light =
            sample_lamp(sources.broad[4 * layer + channel], receiver.position, sampler.next_pair());
        if (light.pdf == 0 || glm::dot(light.direction, receiver.normal) <= 0) continue;
        cosines[channel] = glm::dot(light.direction, receiver.normal);
        if (is_hidden(receiver, light)) lost[channel] = cosines[channel];
    }
    return {cosines, lost};
}

bool LightSampler::is_hidden(const Receiver& receiver, const LightSample& light) const {
    return geometry_.visibility(receiver.ray(light.direction), shadow_reach(light)).transmittance == vec3(0);
}

std::uint32_t LightSampler::find_hidden_lights(const Receiver& receiver) const {
    std::uint32_t hidden = 0;
    for (std::size_t i = 0; i < sources.sharp.size(); ++i) {
        const LightSample light = sample_lamp(sources.sharp[i], receiver.position, vec2(0));
        if (light.pdf > 0 && is_hidden(receiver, light)) hidden |= 1U << i;
    }
    return hidden;
}

// The relative variance of a point's light is about the odds against one of its rays finding the sky.
LightSampler::Survey LightSampler::survey(const std::function<Ray(Sampler&)>& draw_ray) const {
    constexpr int count = 2048;
    constexpr float usual_odds = 0.4F;  // those of an object in the open
    float met = 0;
    float open = 0;
    for (int i = 0; i < count; ++i) {
        Sampler sampler(0, i);
        Ray ray = draw_ray(sampler);
        const std::optional<Hit> hit = find_opaque(ray);
        if (!hit) continue;
        ++met;
        const Surface surface(stage, *hit, -ray.direction, false);
        if (surface.unlit() || !scatter(Receiver(surface), sampler.next_pair(), ray)) ++open;
    }
    return {glm::clamp((met - open) / glm::max(open, 1.0F) / usual_odds, 1.0F, most_effort), met / count};
}

}  // namespace burnish
