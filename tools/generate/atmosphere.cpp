#include "atmosphere.hpp"

#include "image/panorama.hpp"
#include "paint.hpp"

namespace burnish::generate {
namespace {

constexpr float earth_radius = 6360;
constexpr float air_depth = 100;
constexpr vec3 observer(0, earth_radius + 0.05F, 0);

struct Air {
    vec3 rayleigh;
    float mie;
    vec3 extinction;
};

Air air_at(vec3 point, float haze) {
    const float height = glm::max(glm::length(point) - earth_radius, 0.0F);
    const vec3 rayleigh = vec3(5.802e-3F, 13.558e-3F, 33.1e-3F) * std::exp(-height / 8);
    const float mie = haze * 3.996e-3F * std::exp(-height / 1.2F);
    const vec3 ozone = vec3(0.65e-3F, 1.881e-3F, 0.085e-3F) * saturate(1 - std::abs(height - 25) / 15);
    return {rayleigh, mie, rayleigh + 1.11F * mie + ozone};
}

struct AirPath {
    float length;
    bool grounded;
};

AirPath path_from(vec3 point, vec3 direction) {
    const float along = glm::dot(point, direction);
    const float miss = glm::dot(point, point) - square(along);
    if (along < 0 && miss < square(earth_radius)) return {-along - std::sqrt(square(earth_radius) - miss), true};
    return {-along + std::sqrt(glm::max(square(earth_radius + air_depth) - miss, 0.0F)), false};
}

// Calls step(point, length) along the path, in short steps at first, where the air is thick.
template <class Step>
void march(vec3 start, vec3 direction, Step step) {
    constexpr int steps = 40;
    const float length = glm::max(path_from(start, direction).length, 0.0F);
    for (int i = 0; i < steps; ++i) {
        const float near = length * square(float(i) / steps);
        const float far = length * square(float(i + 1) / steps);
        step(start + 0.5F * (near + far) * direction, far - near);
    }
}

// The corner texels lie at uv 0 and 1.
vec3 look_up(const Pixels<vec3>& table, vec2 uv) {
    const vec2 p = glm::clamp(uv, 0.0F, 0.99999F) * vec2(table.size() - 1);
    const ivec2 i(p);
    const vec2 t = p - vec2(i);
    return glm::mix(glm::mix(table.at(i.x, i.y), table.at(i.x + 1, i.y), t.x),
                    glm::mix(table.at(i.x, i.y + 1), table.at(i.x + 1, i.y + 1), t.x), t.y);
}

// Tabulates value_at(point, to_sun), most finely near the ground and for a sun near the horizon.
template <class Function>
Pixels<vec3> tabulate_by_sun(ivec2 size, Function value_at) {
    return paint(size, [&](int x, int y) {
        const vec2 uv = vec2(x, y) / vec2(size - 1);
        const float cosine = (2 * uv.x - 1) * std::abs(2 * uv.x - 1);
        return value_at(observer + vec3(0, (air_depth - 1) * square(uv.y), 0),
                        vec3(std::sqrt(1 - square(cosine)), cosine, 0));
    });
}

vec3 look_up_by_sun(const Pixels<vec3>& table, vec3 point, vec3 to_sun) {
    const float cosine = glm::dot(glm::normalize(point), to_sun);
    return look_up(table, {0.5F + 0.5F * std::copysign(std::sqrt(std::abs(cosine)), cosine),
                           std::sqrt(saturate((glm::length(point) - observer.y) / (air_depth - 1)))});
}

}  // namespace

Atmosphere::Atmosphere(vec3 to_sun, float haze) : to_sun_(to_sun), haze_(haze), glow_({2, 2}) {
    sunlight_ = tabulate_by_sun({256, 64}, [&](vec3 point, vec3 sun) { return transmittance(point, sun); });

    // Each further order of scattering is the same share of the last, so all of them sum as a geometric series.
    glow_ = tabulate_by_sun({32, 16}, [&](vec3 point, vec3 sun) {
        constexpr ivec2 rays(6, 12);
        Scattered mean;
        for (int i = 0; i < rays.x * rays.y; ++i) {
            const ivec2 ray(i % rays.x, i / rays.x);
            const Scattered one = scatter_along(point, panorama_direction((vec2(ray) + 0.5F) / vec2(rays)), sun);
            const float weight = panorama_solid_angle(rays, ray.y) / (4 * pi);
            mean = {mean.light + weight * one.light, mean.share + weight * one.share};
        }
        return mean.light / (1.0F - mean.share);
    });

    const vec3 sun(std::sqrt(1 - square(to_sun.y)), to_sun.y, 0);
    sky_ = paint({192, 192}, [&](int x, int y) {
        const float azimuth = pi * float(x) / 191;
        const float elevation = 0.5F * pi * square(float(y) / 191);
        return scatter_along(observer, panorama_direction({0.5F + azimuth / (2 * pi), 0.5F - elevation / pi}), sun)
            .light;
    });
}

vec3 Atmosphere::transmittance(vec3 point, vec3 direction) const {
    if (path_from(point, direction).grounded) return vec3(0);
    vec3 depth(0);
    march(point, direction, [&](vec3 at, float length) { depth += length * air_at(at, haze_).extinction; });
    return glm::exp(-depth);
}

Atmosphere::Scattered Atmosphere::scatter_along(vec3 start, vec3 direction, vec3 to_sun) const {
    const float cosine = glm::dot(direction, to_sun);
    const float rayleigh_phase = 3 / (16 * pi) * (1 + square(cosine));
    const float mie_phase = forward_phase(cosine, 0.8F);
    Scattered sum;
    vec3 clear(1);
    march(start, direction, [&](vec3 point, float length) {
        const Air air = air_at(point, haze_);
        const vec3 passed = glm::exp(-length * air.extinction);
        const vec3 weight = clear * (1.0F - passed) / air.extinction;
        const vec3 share = weight * (air.rayleigh + air.mie);
        sum.light +=
            weight * (air.rayleigh * rayleigh_phase + air.mie * mie_phase) * look_up_by_sun(sunlight_, point, to_sun) +
            share * look_up_by_sun(glow_, point, to_sun);
        sum.share += share;
        clear *= passed;
    });
    if (const AirPath path = path_from(start, direction); path.grounded) {
        constexpr float ground_albedo = 0.25F;
        const vec3 point = start + path.length * direction;
        sum.light += clear * ground_albedo / pi * saturate(glm::dot(glm::normalize(point), to_sun)) *
                     look_up_by_sun(sunlight_, point, to_sun);
    }
    return sum;
}

vec3 Atmosphere::sky(vec3 direction) const {
    const float azimuth = std::atan2(direction.x * to_sun_.z - direction.z * to_sun_.x,
                                     direction.x * to_sun_.x + direction.z * to_sun_.z);
    return look_up(sky_, {std::abs(azimuth) / pi, std::sqrt(std::asin(saturate(direction.y)) / (0.5F * pi))});
}

vec3 Atmosphere::sunlight(vec3 point) const {
    return look_up_by_sun(sunlight_, observer + point, to_sun_);
}

vec3 Atmosphere::through_air(vec3 radiance, vec3 direction, float distance) const {
    const vec3 extinction = air_at(observer + 0.4F * distance * direction, haze_).extinction;
    return glm::mix(sky(direction), radiance, glm::exp(-distance * extinction));
}

}  // namespace burnish::generate
