#pragma once

#include <array>

#include "core/math.hpp"

namespace burnish {

// Light that is noisy, with what the denoiser may know of where it came from.
struct Signal {
    vec3 light{0};
    vec3 albedo{0};  // the light that a white sky would give
    vec3 normal{0};  // these two are weighted by the albedo's largest channel
    float depth = 0;
};

// What a camera's ray finds, or the sum over many, in parts that are denoised apart.
struct PathSample {
    enum Part {
        broad,   // scattered by a diffuse or rough surface, which may be seen in a mirror or through glass
        narrow,  // by smooth surfaces alone
        shadow,  // the share of the backdrop that the ground's shadows leave
        haze,    // scattered by the air
        part_count
    };

    std::array<Signal, part_count> signals;
    vec4 surfaces{0};  // their emission and their coverage, which have no noise
    vec4 backdrop{0};  // premultiplied, where they do not cover it

    float unlit = 0;     // the share of the coverage that keeps its own colour
    float vertices = 0;  // a measure of the work

    // Premultiplied, given the sum of the parts that are light, and the shadow.
    vec4 combine(vec3 light, float shadow_light) const {
        const float open = 1 - surfaces.a;
        const float taken = signals[shadow].albedo.x - shadow_light;
        const float lost = open > 0 ? taken / open : 0;
        return surfaces + vec4(light, taken) + backdrop * (1 - lost);
    }

    vec3 light() const { return signals[broad].light + signals[narrow].light + signals[haze].light; }
    vec4 total() const { return combine(light(), signals[shadow].light.x); }

    bool is_finite() const { return std::isfinite(glm::dot(total(), vec4(1))); }

    void add(const PathSample& other, float weight) {
        for (std::size_t i = 0; i < signals.size(); ++i) {
            signals[i].light += weight * other.signals[i].light;
            signals[i].albedo += weight * other.signals[i].albedo;
            signals[i].normal += weight * other.signals[i].normal;
            signals[i].depth += weight * other.signals[i].depth;
        }
        unlit += weight * other.unlit;
        vertices += weight * other.vertices;
        surfaces += weight * other.surfaces;
        backdrop += weight * other.backdrop;
    }
};

}  // namespace burnish
