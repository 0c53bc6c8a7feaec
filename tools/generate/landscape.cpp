#include <algorithm>
#include <memory>
#include <optional>

#include "atmosphere.hpp"
#include "image/panorama.hpp"
#include "noise.hpp"
#include "paint.hpp"
#include "places.hpp"

// A round stone terrace on a lake, dry or wet, in a ring of mountains. Lengths are in kilometres unless named metres.
namespace burnish::generate {
namespace {

struct Weather {
    vec3 to_sun;
    float haze;
    float cloud_height;
    float cloud_threshold;  // of the noise: the higher, the clearer the sky
    bool flooded;
    int seed;
};

class Landscape {
public:
    explicit Landscape(const Weather& weather) : weather_(weather), air_(weather.to_sun, weather.haze) {
        constexpr ivec2 rays(32, 16);
        for (int i = 0; i < rays.x * rays.y / 2; ++i) {
            const ivec2 ray(i % rays.x, i / rays.x);
            const vec3 direction = panorama_direction((vec2(ray) + 0.5F) / vec2(rays));
            skylight_ += air_.sky(direction) * direction.y * panorama_solid_angle(rays, ray.y);
        }
        skyline_ = paint({range_steps, bearings}, [&](int step, int column) {
            const vec3 point = range_at(float(step)) * panorama_direction({(float(column) + 0.5F) / bearings, 0.5F});
            return land_height({point.x, point.z}) / range_at(float(step));
        });
        for (int column = 0; column < bearings; ++column) {
            for (int step = 1; step < range_steps; ++step) {
                skyline_.at(step, column) = glm::max(skyline_.at(step, column), skyline_.at(step - 1, column));
            }
        }
    }

    vec3 sunlight() const { return air_.sunlight(vec3(0)); }

    vec3 radiance(vec3 direction) const {
        if (direction.y >= 0) return above_horizon(direction);
        const vec2 reach = vec2(direction.x, direction.z) / -direction.y;
        if (const vec2 metres = 1.6F * reach; glm::length(metres) < terrace_metres) return terrace(metres);
        return weather_.flooded ? water(2.4F * reach, direction) : dry_bed(2.4F * reach, direction);
    }

private:
    static constexpr int bearings = 3072;
    static constexpr int range_steps = 360;
    static constexpr float terrace_metres = 4.4F;

    static float range_at(float step) { return 2.5F * std::pow(12.0F, step / range_steps); }

    // Ridged noise, each octave strongest on the last one's crests (Musgrave). A pass lets a low sun through.
    float land_height(vec2 point) const {
        const vec2 uv = warp(point / 96.0F, {20, 20}, 1, 0.008F, weather_.seed);
        float sum = 0;
        float weight = 1;
        for (int octave = 0; octave < 7; ++octave) {
            const float ridge = square(1 - std::abs(noise(uv, ivec2(13 << octave), weather_.seed + octave)));
            sum += weight * ridge;
            weight *= 0.3F + 0.26F * ridge;
        }
        const float range = glm::length(point);
        const float facing = glm::dot(point / range, glm::normalize(vec2(weather_.to_sun.x, weather_.to_sun.z)));
        const float massif = 0.85F + 0.7F * noise(uv, {7, 7}, weather_.seed + 9);
        return 1.25F * sum * massif * ramp(2, 13, range) * (1 - 0.8F * ramp(0.75F, 1, facing)) - 0.06F;
    }

    // The skyline holds the steepest sight line so far along each bearing, so a ray's first hit is a binary
    // search.
    std::optional<float> land_range(vec3 direction) const {
        const float slope = direction.y / glm::max(std::hypot(direction.x, direction.z), 1e-6F);
        const float* row = &skyline_.at(0, glm::min(int(panorama_uv(direction).x * bearings), bearings - 1));
        const float* hit = std::upper_bound(row + 1, row + range_steps, slope);
        if (hit == row + range_steps) return std::nullopt;
        return range_at(float(hit - row) - saturate((hit[0] - slope) / glm::max(hit[0] - hit[-1], 1e-9F)));
    }

    vec3 lit(vec3 albedo, vec3 normal, vec3 sun) const {
        return albedo / pi * (sun * saturate(glm::dot(normal, weather_.to_sun)) + skylight_ * (0.6F + 0.4F * normal.y));
    }

    vec3 mountain(vec3 direction, float range) const {
        const vec2 point = range * glm::normalize(vec2(direction.x, direction.z));
        const float height = land_height(point);
        const float step = 0.003F * range;
        const vec3 normal = glm::normalize(
            vec3(height - land_height(point + vec2(step, 0)), step, height - land_height(point + vec2(0, step))));
        float sun = 1;
        for (int i = 1; i <= 8; ++i) {
            const vec3 along = 0.07F * float(i * i) * weather_.to_sun;
            sun *= ramp(-0.03F, 0.01F, height + along.y - land_height(point + vec2(along.x, along.z)));
        }
        const float patches = fbm(point / 96.0F, {90, 90}, 4, 5, 0.7F);
        vec3 albedo = glm::mix(hex(0x6B5A4E), hex(0x9A8266), ramp(-0.4F, 0.4F, patches));
        albedo =
            glm::mix(albedo, hex(0x434C30), 0.8F * ramp(0.8F, 0.2F, height + patches) * ramp(0.75F, 0.92F, normal.y));
        albedo = glm::mix(albedo, vec3(0.8F), ramp(1.55F, 1.7F, height + 0.5F * patches + 1.2F * (normal.y - 0.85F)));
        return air_.through_air(lit(albedo, normal, sun * air_.sunlight({point.x, height, point.y})), direction, range);
    }

    float cloud_density(vec2 point, int octaves) const {
        const vec2 uv = point / (64 * weather_.cloud_height);
        return 0.7F * fbm(uv, {56, 72}, octaves, weather_.seed, 0.56F) + 0.5F * noise(uv, {17, 17}, weather_.seed) -
               weather_.cloud_threshold;
    }

    // One thin layer that curves with the Earth, shaded by how much of it lies towards the sun.
    vec3 clouded_sky(vec3 direction) const {
        const float height = weather_.cloud_height;
        const float distance = 2 * height / (direction.y + std::sqrt(square(direction.y) + height / 400));
        const vec2 point = distance * vec2(direction.x, direction.z);
        const float density = cloud_density(point, 7);
        const vec3 sky = air_.sky(direction);
        if (density <= 0) return sky;

        const vec2 sunward = height * vec2(weather_.to_sun.x, weather_.to_sun.z);
        const float depth = density + saturate(cloud_density(point + 0.06F * sunward, 5)) +
                            saturate(cloud_density(point + 0.18F * sunward, 3));
        const float phase =
            0.1F + 0.26F * weather_.to_sun.y + 0.3F * forward_phase(glm::dot(direction, weather_.to_sun), 0.6F);
        const vec3 sun = air_.sunlight({point.x, height, point.y}) * phase * std::exp(-1.3F * depth);
        const vec3 cloud = air_.through_air(sun + 0.9F / pi * skylight_, direction, distance);
        return glm::mix(sky, cloud, ramp(0, 0.3F, density) * ramp(0.02F, 0.12F, direction.y));
    }

    vec3 above_horizon(vec3 direction) const {
        const std::optional<float> range = land_range(direction);
        return range ? mountain(direction, *range) : clouded_sky(direction);
    }

    // Flagstones inside a darker kerb.
    vec3 terrace(vec2 metres) const {
        const vec2 uv = vec2(metres.x + metres.y + 0.6F, metres.y - metres.x + 0.5F) / 16.0F;
        const Slab stone = lay_slabs(warp(uv, {60, 60}, 2, 0.0005F, 1), {11, 18}, 0.5F, 0.5F, 0.003F);
        const float past_kerb = glm::length(metres) - (terrace_metres - 0.45F);
        const float edge = past_kerb > 0 ? past_kerb : glm::min(-past_kerb, 11 * stone.edge);
        const vec3 color =
            past_kerb > 0 ? hex(0x6C6863) : glm::mix(hex(0x8A8782), hex(0xA39D94), random_at(stone.index, 2));
        const float shade =
            (1 + 0.2F * fbm(uv, {24, 24}, 5, 3, 0.7F)) * glm::mix(0.4F, 1.0F, ramp(0.002F, 0.014F, edge));
        return lit(shade * color, {0, 1, 0}, sunlight());
    }

    vec3 dry_bed(vec2 metres, vec3 direction) const {
        const float range = glm::length(metres);
        const float crack = ramp(0.07F, 0, worley(metres / 64.0F, 56, 6).border) * ramp(40, 8, range);
        const float drift = fbm(metres / 2048.0F, {24, 24}, 6, 7, 0.7F) * ramp(900, 100, range);
        const vec3 albedo = glm::mix(hex(0xA39277), hex(0xBDB19B), ramp(-0.6F, 0.6F, drift)) * (1 - 0.45F * crack);
        return air_.through_air(lit(albedo, {0, 1, 0}, sunlight()), direction, glm::min(range / 1000, 3.0F));
    }

    // Near ripples tilt the mirror; those too small to see spread the sun into a path of glitter (Cox and Munk 1954).
    vec3 water(vec2 metres, vec3 direction) const {
        const vec2 slope = warp(metres / 64.0F, {40, 70}, 3, 1, 8) - metres / 64.0F;
        const float swell = 0.05F * ramp(0, 0.35F, -direction.y) + 0.06F * -direction.y;
        const vec3 normal = glm::normalize(vec3(swell * slope.x, 1, swell * slope.y));
        vec3 mirrored = glm::reflect(direction, normal);
        mirrored.y = std::abs(mirrored.y);

        constexpr float variance = 0.004F;
        const vec3 half = glm::normalize(weather_.to_sun - direction);
        const float facets = std::exp((1 - 1 / square(glm::dot(half, normal))) / variance) / (pi * variance);
        const vec3 glitter = sunlight() * water_reflectance(glm::dot(half, weather_.to_sun)) * facets /
                             (4 * glm::max(-direction.y, 0.06F));
        return glitter + glm::mix(lit(hex(0x2A4650), normal, sunlight()), above_horizon(mirrored),
                                  water_reflectance(-glm::dot(direction, normal)));
    }

    Weather weather_;
    Atmosphere air_;
    vec3 skylight_{0};  // the irradiance of level ground
    Pixels<float> skyline_;
};

Place make_landscape(const Weather& weather) {
    const auto landscape = std::make_shared<const Landscape>(weather);
    return {[landscape](vec3 direction) { return landscape->radiance(direction); }, weather.to_sun,
            landscape->sunlight()};
}

}  // namespace

Place make_noon() {
    return make_landscape({.to_sun = direction_at(-40, 48),
                           .haze = 7,
                           .cloud_height = 2.5F,
                           .cloud_threshold = 0.2F,
                           .flooded = false,
                           .seed = 20});
}

Place make_dusk() {
    return make_landscape({.to_sun = direction_at(-62, 2.2F),
                           .haze = 5,
                           .cloud_height = 4,
                           .cloud_threshold = 0.08F,
                           .flooded = true,
                           .seed = 40});
}

}  // namespace burnish::generate
