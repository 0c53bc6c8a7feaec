#pragma once

#include "scene/materials/albedo_tables.hpp"
#include "trace/integrator/sampler.hpp"

// Directions here are unit vectors in a frame whose +Z is the normal: v to the viewer, l to the light, h between.
namespace burnish {

#include "lib/microfacet.glsl"

inline float alpha_of(float roughness, float floor = MIN_ALPHA) {
    return glm::max(square(roughness), floor);
}

// The GGX lobe with these alphas along X and Y, as the tracer samples it.
struct Ggx {
    vec2 alpha{1};

    vec3 sample_normal(vec3 v, vec2 u) const { return sample_visible_GGX(v, u.x, 2 * pi * u.y, alpha); }
    vec3 sample_reflection(vec3 v, vec2 u) const { return glm::reflect(-v, sample_normal(v, u)); }
    float reflection_pdf(vec3 v, vec3 h) const { return pdf_GGX_reflection(v, h, alpha); }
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
    const float DV = D_GGX_anisotropic(h, ggx.alpha) * V_SmithGGX_anisotropic(v, l, ggx.alpha);
    return {F_Schlick(fresnel, glm::dot(v, h)) * (DV * l.z), ggx.reflection_pdf(v, h)};
}

// A and B for isotropic GGX, from a table.
inline vec2 split_sum(float n_dot_v, float alpha) {
    return ggx_table.at(glm::sqrt(vec2(n_dot_v, alpha)));
}

}  // namespace burnish
