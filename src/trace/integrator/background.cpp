#include "trace/integrator/background.hpp"

#include "core/parallel.hpp"
#include "image/panorama.hpp"
#include "image/resample.hpp"
#include "scene/staging/ground_shadow.hpp"
#include "trace/bsdf/microfacet.hpp"
#include "trace/geometry/bilinear.hpp"
#include "trace/lights/lamps.hpp"

namespace burnish {

#include "lib/prefilter.glsl"
#include "lib/projected_ground.glsl"

namespace {

// One sample of what blur_panorama() sums.
vec3 blur_sky(const Sky& sky, vec3 direction, float roughness, Sampler& sampler) {
    const Ggx ggx{vec2(alpha_of(roughness))};
    const vec3 up(0, 0, 1);
    const mat3 frame = frame_about(direction);

    vec3 sum(0);
    const auto add = [&](const LightSample& light, bool from_lobe) {
        const vec3 l = light.direction * frame;
        if (l.z <= 0) return;
        const float lobe = ggx.reflection_pdf(up, glm::normalize(up + l));
        const float own = from_lobe ? lobe : light.pdf;
        if (own > 0) sum += light.radiance * (l.z * lobe / own * mis_weight(own, from_lobe ? light.pdf : lobe));
    };
    add(sky.look(frame * ggx.sample_reflection(up, sampler.next_pair())), true);
    add(sky.sample(sampler.next_pair()), false);

    // The weights' integral, in closed form.
    const double a = square(double(glm::min(ggx.alpha.x, 0.999F)));
    return sum / float((1 - a + 2 * a * std::log(2 * a / (1 + a))) / square(1 - a));
}

float blocked_share(const World& world, vec3 point, Sampler& sampler) {
    float total = world.sky.floor_irradiance();
    float blocked = 0;

    const auto add_sky = [&](const LightSample& light, bool from_cosine) {
        const float cosine = light.direction.y / pi;
        const float own = from_cosine ? cosine : light.pdf;
        if (!world.settings.transport.global_illumination || cosine <= 0 || own == 0 || light.radiance == vec3(0))
            return;
        const vec3 lost = 1.0F - world.geometry.visibility({point, light.direction}, infinity).transmittance;
        const float weight = mis_weight(own, from_cosine ? light.pdf : cosine);
        blocked += luminance(light.radiance * lost) * light.direction.y * weight / own;
    };
    const vec3 local = sample_cosine(sampler.next_pair());
    add_sky(world.sky.look({local.x, local.z, local.y}), true);
    add_sky(world.sky.sample(sampler.next_pair()), false);

    for (const Light& lamp : world.stage.lights) {
        const LightSample light = sample_lamp(lamp, point, sampler.next_pair());
        if (light.pdf == 0 || light.direction.y <= 0) continue;
        const vec3 irradiance = light.radiance * (light.direction.y / light.pdf);
        total += luminance(irradiance);
        blocked += luminance(irradiance * (1.0F - world.lamp_visibility(lamp, point, light).transmittance));
    }
    return total > 0 ? blocked / total : 0;
}

}  // namespace

Image blur_panorama(const Image& panorama, float roughness) {
    const float alpha = alpha_of(roughness);
    if (alpha < 0.04F || panorama.empty()) return {};
    const Image source = resize_panorama(panorama, alpha < 0.1F ? ivec2(128, 64) : ivec2(64, 32));
    std::vector<vec4> directions;  // with their solid angles
    for (int y = 0; y < source.height; ++y) {
        for (int x = 0; x < source.width; ++x) {
            directions.emplace_back(panorama_direction((vec2(x, y) + 0.5F) / vec2(source.size())),
                                    panorama_solid_angle(source.size(), y));
        }
    }

    Image blurred({192, 96});
    parallel_for(blurred.height, [&](std::size_t y) {
        for (int x = 0; x < blurred.width; ++x) {
            const vec3 normal = panorama_direction((vec2(x, y) + 0.5F) / vec2(blurred.size()));
            vec4 sum(0);
            for (std::size_t i = 0; i < directions.size(); ++i) {
                const float cosine = glm::dot(normal, vec3(directions[i]));
                if (cosine <= 0) continue;
                sum += vec4(vec3(source.texels[i]), 1) * (prefilter_weight(cosine, square(alpha)) * directions[i].w);
            }
            blurred.at(x, int(y)) = sum / sum.w;
        }
    });
    return blurred;
}

vec3 backdrop_direction(const World& world, const Ray& ray) {
    if (!world.settings.background.projected || world.stage.radius == 0) return ray.direction;
    const vec3 tripod = panorama_tripod(world.stage);
    return glm::normalize(project_on_ground(ray.origin - tripod, ray.direction, tripod.y - world.stage.bounds.min.y));
}

vec4 trace_backdrop(const World& world, vec3 direction, Sampler sampler) {
    const Settings& settings = world.settings;
    switch (settings.background.kind) {
        case Background::none: return vec4(0);
        case Background::color:
            return {
                vec3(plain_background(settings.background)) / (settings.background.is_matte ? settings.post.gain() : 1),
                1};
        case Background::blurred:
            if (world.blurred_sky != nullptr) {
                return {
                    vec3(sample_panorama(*world.blurred_sky, world.sky.uv_of(direction))) * settings.lighting.intensity,
                    1};
            }
            return {blur_sky(world.sky, direction, settings.background.blur, sampler), 1};
        case Background::environment: break;
    }
    const Image8& backdrop = world.environment.backdrop;
    if (backdrop.empty()) return {world.sky.look(direction).radiance, 1};
    const vec3 color = filter_bilinear(backdrop.size(), world.sky.uv_of(direction), Wrap::repeat, Wrap::clamp,
                                       [&](int x, int y) { return decode_srgb(backdrop.at(x, y)); });
    return {color * settings.lighting.intensity, 1};
}

bool is_backdrop_noisy(const World& world) {
    return world.settings.background.kind == Background::blurred && world.blurred_sky == nullptr;
}

float trace_ground_shadow(const World& world, const Ray& ray, Sampler sampler) {
    const Bounds& bounds = world.stage.bounds;
    if (!world.settings.transport.ground || bounds.radius() == 0 || ray.direction.y >= 0) return -1;
    const float distance = (bounds.min.y - ray.origin.y) / ray.direction.y;
    if (distance < 0) return -1;

    vec3 point = ray.origin + distance * ray.direction;
    const float away = glm::length((point - bounds.center()) * vec3(1, 0, 1)) / bounds.radius();
    const float strength = 1 - glm::smoothstep(ground_fade.x, ground_fade.y, away);
    point.y = bounds.min.y;
    if (const float spread = shadow_spread(world.stage, world.settings.ground); spread > 0)
        point += shadow_offset(sampler.next_pair(), spread);
    return strength > 0 ? strength * blocked_share(world, point, sampler) : -1;
}

}  // namespace burnish
