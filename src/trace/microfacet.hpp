#pragma once

#include "trace/sampler.hpp"

// Directions here are unit vectors in a frame whose +Z is the normal: v to the viewer, l to the light, h between.
namespace burnish {

// A smoother lobe would be lost to rounding.
constexpr float least_alpha = 0.002F;

inline float alpha_of(float roughness, float floor = least_alpha) {
    return glm::max(square(roughness), floor);
}

inline float f0_of(float ior) {
    return square((ior - 1) / (ior + 1));
}

inline float schlick_weight(float cosine) {
    return square(square(1 - cosine)) * (1 - cosine);
}

// Schlick's Fresnel curve, by its ends.
struct Fresnel {
    vec3 f0{0};
    vec3 f90{0};

    vec3 at(float cosine) const { return glm::mix(f0, f90, schlick_weight(cosine)); }

    // The albedo of single scattering, from the split sum's A and B.
    vec3 single(vec2 split) const { return f0 * split.x + f90 * split.y; }

    // The albedo of all later scattering (Fdez-Agüera 2019).
    vec3 multiple(vec2 split) const {
        const float missing = glm::max(1 - split.x - split.y, 0.0F);
        const vec3 average = f0 + (f90 - f0) / 21.0F;
        return missing * single(split) * average / (1.0F - average * missing);
    }
};

// The GGX distribution, with alphas along X and Y.
struct Ggx {
    vec2 alpha{1};

    float distribution(vec3 h) const {
        const vec3 stretched(vec2(h) / alpha, h.z);
        return 1 / (pi * alpha.x * alpha.y * square(glm::dot(stretched, stretched)));
    }

    // |w.z| (1 + 2Λ), for Smith's Λ.
    float spread(vec3 w) const { return glm::length(vec3(vec2(w) * alpha, w.z)); }

    // G / (4 v.z l.z), height-correlated (Heitz 2014).
    float visibility(vec3 v, vec3 l) const { return 0.5F / (spread(v) * l.z + spread(l) * v.z); }

    // A normal that v can see (Dupuy and Benyoub 2023).
    vec3 sample_normal(vec3 v, vec2 u) const {
        const vec3 stretched = glm::normalize(vec3(vec2(v) * alpha, v.z));
        const vec3 h = sample_cap(1 + stretched.z, u) + stretched;
        return glm::normalize(vec3(vec2(h) * alpha, glm::max(h.z, 1e-7F)));
    }

    // The pdf of v mirrored about such a normal. That of the normal itself is 4 v·h times this.
    float reflection_pdf(vec3 v, vec3 h) const { return 0.5F * distribution(h) / (v.z + spread(v)); }

    vec3 sample_reflection(vec3 v, vec2 u) const { return glm::reflect(-v, sample_normal(v, u)); }

    // One sample of the split sum's A and B (Karis 2013).
    vec2 estimate_split_sum(vec3 v, vec2 u) const {
        const vec3 h = sample_normal(v, u);
        const vec3 l = glm::reflect(-v, h);
        if (l.z <= 0) return vec2(0);
        const float weight = schlick_weight(glm::dot(v, h));
        return vec2(1 - weight, weight) * 2.0F * visibility(v, l) * l.z * (v.z + spread(v));
    }
};

// A lobe in one direction: the BSDF times the cosine, and the pdf with which the lobe draws that direction.
struct LobeValue {
    vec3 value{0};
    float pdf = 0;
};

// Single scattering off microfacets.
inline LobeValue reflect_off(const Ggx& ggx, const Fresnel& fresnel, vec3 v, vec3 l) {
    if (l.z <= 0) return {};
    const vec3 h = glm::normalize(v + l);
    return {fresnel.at(glm::dot(v, h)) * (ggx.distribution(h) * ggx.visibility(v, l) * l.z), ggx.reflection_pdf(v, h)};
}

// A and B for isotropic GGX, from a table.
vec2 split_sum(float n_dot_v, float alpha);

}  // namespace burnish
