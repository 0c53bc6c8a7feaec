#include "trace/integrator/background.hpp"

#include <functional>

#include "image/panorama.hpp"
#include "image/prefilter.hpp"
#include "scene/staging/ground_shadow.hpp"
#include "trace/bsdf/microfacet.hpp"
#include "trace/geometry/bilinear.hpp"
#include "trace/lights/lamps.hpp"

namespace burnish {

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

    // Most of these rays pass wide of the subject, and need no look at the sky.
    const auto lost_along = [&](vec3 direction) {
        if (direction.y <= 0 || !world.geometry.may_meet({point, direction})) return vec3(0);
        return 1.0F - world.geometry.visibility({point, direction}, infinity).transmittance;
    };
    const auto add_sky = [&](const LightSample& light, vec3 lost, float own, float other) {
        if (own > 0) blocked += luminance(light.radiance * lost) * light.direction.y * mis_weight(own, other) / own;
    };
    if (world.settings.transport.global_illumination) {
        const vec2 u = sampler.next_pair();
        world.sky.prefetch(u);
        const vec3 local = sample_cosine(u);
        const vec3 direction(local.x, local.z, local.y);
        if (const vec3 lost = lost_along(direction); lost != vec3(0)) {
            const LightSample light = world.sky.look(direction);
            add_sky(light, lost, direction.y / pi, light.pdf);
        }
        if (const LightSample light = world.sky.sample(u); light.pdf > 0)
            add_sky(light, lost_along(light.direction), light.pdf, light.direction.y / pi);
    }

    world.lamps.visit({point, {0, 1, 0}}, 8, sampler, [&](const Light& lamp, float weight) {
        const LightSample light = sample_lamp(lamp, point, sampler.next_pair());
        if (light.pdf == 0 || light.direction.y <= 0) return;
        const vec3 irradiance = light.radiance * (weight * light.direction.y / light.pdf);
        total += luminance(irradiance);
        blocked += luminance(irradiance * (1.0F - world.lamp_visibility(lamp, point, light).transmittance));
    });
    return total > 0 ? blocked / total : 0;
}

// A cubic B-spline. One that passes through the texels would draw dark steps along a bright edge.
vec4 blend_spline(vec4 a, vec4 b, vec4 c, vec4 d, float t) {
    const float s = 1 - t;
    return (s * s * s * a + (4 - t * t * (6 - 3 * t)) * b + (4 - s * s * (6 - 3 * s)) * c + t * t * t * d) * (1.0F / 6);
}

// Of a panorama whose texels are read(x, y).
template <class Read>
vec3 filter_panorama(ivec2 size, vec2 uv, bool cubic, const Read& read) {
    if (!cubic) return filter_bilinear(size, uv, Wrap::repeat, Wrap::clamp, read);
    const vec2 position = uv * vec2(size) - 0.5F;
    const ivec2 corner = round_down(position);
    const vec2 t = position - vec2(corner);
    const auto column = [&](int dx) {
        const int x = wrap_texel(corner.x + dx, size.x, Wrap::repeat);
        const auto texel = [&](int dy) { return vec4(read(x, wrap_texel(corner.y + dy, size.y, Wrap::clamp))); };
        return blend_spline(texel(-1), texel(0), texel(1), texel(2), t.y);
    };
    return blend_spline(column(-1), column(0), column(1), column(2), t.x);
}

}  // namespace

Image blur_panorama(const Image& panorama, float roughness) {
    constexpr int widest = 512;
    return alpha_of(roughness) < 0.04F || panorama.empty() ? Image() : prefilter_panorama(panorama, roughness, widest);
}

vec3 backdrop_direction(const World& world, const Ray& ray) {
    if (!world.settings.background.projected || world.stage.radius == 0) return ray.direction;
    const vec3 tripod = panorama_tripod(world.stage);
    return glm::normalize(project_on_ground(ray.origin - tripod, ray.direction, tripod.y - world.stage.bounds.min.y));
}

vec4 trace_backdrop(const World& world, vec3 direction, Sampler sampler, bool is_magnified) {
    const Settings& settings = world.settings;
    const auto show = [&](const auto& image, const auto& decode) {
        if (image.empty()) return vec4(0, 0, 0, 1);
        const auto read = [&](int x, int y) { return decode(image.at(x, y)); };
        const vec3 color = filter_panorama(image.size(), world.sky.uv_of(direction), is_magnified, read);
        return vec4(color * settings.lighting.intensity, 1);
    };
    switch (settings.background.kind) {
        case Background::none: return vec4(0);
        case Background::color:
            return {
                vec3(plain_background(settings.background)) / (settings.background.is_matte ? settings.post.gain() : 1),
                1};
        case Background::blurred:
            if (world.blurred_sky != nullptr) return show(*world.blurred_sky, std::identity());
            return {blur_sky(world.sky, direction, settings.background.blur, sampler), 1};
        case Background::environment: break;
    }
    const Image8& backdrop = world.environment.backdrop;
    return backdrop.empty() ? show(world.environment.radiance, std::identity()) : show(backdrop, decode_srgb);
}

float backdrop_texel_angle(const World& world) {
    const Background kind = world.settings.background.kind;
    if (kind == Background::none || kind == Background::color) return infinity;
    if (kind == Background::blurred) return is_backdrop_noisy(world) ? 0 : pi / float(world.blurred_sky->height);
    const Environment& environment = world.environment;
    return pi /
           float(std::max(environment.backdrop.empty() ? environment.radiance.height : environment.backdrop.height, 1));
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
