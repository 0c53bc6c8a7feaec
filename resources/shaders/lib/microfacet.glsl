// The GGX lobe. alpha is the square of roughness. Functions of vectors work in a frame whose +Z is the normal, with v
// to the viewer, l to the light and h between them; they take an alpha along each of X and Y.
#pragma once
#include "lib/fresnel.glsl"

// A smoother lobe would be lost to rounding.
constexpr float MIN_ALPHA = 0.002f;

// Walter et al. 2007, given alpha² and sin² of the angle between n and h. Near the peak of a sharp lobe, 1 - (n·h)²
// has no digits left, so callers take the sine from a cross product.
inline float D_GGX(float sin2_nh, float alpha2) { return alpha2 / (PI * square(mix(alpha2, 1.0f, sin2_nh))); }

inline float sin2_between(vec3 a, vec3 b) {
    vec3 c = cross(a, b);
    return dot(c, c);
}

// The same, convolved with a kernel of variance `blur` (a light's disc, a pixel's normals). Adding the variance to
// alpha² would also lift GGX's long tail and wrap the highlight in haze, so the added share falls off faster.
inline float D_GGX_blurred(float sin2_nh, float alpha2, float blur) {
    float wide = min(alpha2 + blur, 1.0f);
    float compact = 2.0f * wide / ((1.0f + wide) * mix(wide, 1.0f, sin2_nh));
    return D_GGX(sin2_nh, wide) * mix(compact, 1.0f, alpha2 / wide);
}

// Burley 2012.
inline float D_GGX_anisotropic(vec3 h, vec2 alpha) {
    vec3 stretched = h / vec3(alpha, 1.0f);
    return 1.0f / (PI * alpha.x * alpha.y * square(dot(stretched, stretched)));
}

// KHR_materials_anisotropy roughens the lobe along X.
inline vec2 anisotropic_alpha(float alpha, float anisotropy) {
    return vec2(mix(alpha, 1.0f, square(anisotropy)), alpha);
}

// |w.z| (1 + 2Λ), for Smith's Λ. So G1 is 2 w.z / (w.z + this).
inline float stretched_length(vec3 w, vec2 alpha) { return length(vec3(alpha, 1.0f) * w); }

// Height-correlated G / (4 n·l n·v) (Heitz 2014).
inline float V_SmithGGX_anisotropic(vec3 v, vec3 l, vec2 alpha) {
    return 0.5f / max(stretched_length(v, alpha) * l.z + stretched_length(l, alpha) * v.z, 1e-7f);
}

// The same for a round lobe, which needs no frame.
inline float V_SmithGGX(float NoV, float NoL, float alpha2) {
    float masking = NoL * sqrt(mix(NoV * NoV, 1.0f, alpha2));
    float shadowing = NoV * sqrt(mix(NoL * NoL, 1.0f, alpha2));
    return 0.5f / max(masking + shadowing, 1e-7f);
}

// A normal whose pdf is D(h) n·h, from a number in [0, 1) and an angle.
inline vec3 sample_GGX(float u, float angle, float alpha2) {
    float sin2 = alpha2 * u / mix(1.0f, alpha2, u);
    return vec3(sqrt(sin2) * unit_circle(angle), sqrt(1.0f - sin2));
}

// A normal that v can see (Dupuy and Benyoub 2023).
inline vec3 sample_visible_GGX(vec3 v, float u, float angle, vec2 alpha) {
    vec3 stretched = normalize(vec3(alpha, 1.0f) * v);
    float drop = u * (1.0f + stretched.z);
    vec3 h = stretched + vec3(sqrt(max(drop * (2.0f - drop), 0.0f)) * unit_circle(angle), 1.0f - drop);
    return normalize(vec3(alpha * vec2(h), max(h.z, 1e-7f)));
}

inline vec3 sample_visible_GGX(vec3 v, float u, float angle, float alpha) {
    return sample_visible_GGX(v, u, angle, vec2(alpha));
}

// The pdf of v mirrored about such a normal. That of the normal itself is 4 v·h times this.
inline float pdf_GGX_reflection(vec3 v, vec3 h, vec2 alpha) {
    return 0.5f * D_GGX_anisotropic(h, alpha) / (v.z + stretched_length(v, alpha));
}

// What such a normal adds to the split sum's A and B (Karis 2013).
inline vec2 split_sum_sample(vec3 v, vec3 h, vec2 alpha) {
    vec3 l = reflect(-v, h);
    float G_over_G1 = 2.0f * V_SmithGGX_anisotropic(v, l, alpha) * l.z * (v.z + stretched_length(v, alpha));
    float B = pow5(1.0f - saturate(dot(v, h)));
    return l.z > 0.0f ? vec2(1.0f - B, B) * G_over_G1 : vec2(0.0f);
}

constexpr float LEAST_VIEW_COSINE = 0.01f;

// Bends a shading normal until the viewer is just above its horizon; from below it, the surface would be black.
inline vec3 face_viewer(vec3 n, vec3 v) { return normalize(n + v * max(LEAST_VIEW_COSINE - dot(n, v), 0.0f)); }
