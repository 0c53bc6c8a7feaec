// The terms of the default Cook-Torrance lobe. alpha is the square of roughness.
#include "lib/math.glsl"

// Walter et al. 2007, given alpha² and sin² of the angle between n and h. Near the peak of a sharp lobe, 1 - (n·h)²
// has no digits left, so callers take the sine from a cross product.
float D_GGX(float sin2_nh, float alpha2) {
    return alpha2 / (PI * square(mix(alpha2, 1.0, sin2_nh)));
}

// The same, convolved with a kernel of variance `blur` (a light's disc, a pixel's normals). Adding the variance to
// alpha² would also lift GGX's long tail and wrap the highlight in haze, so the added share falls off faster.
float D_GGX_blurred(float sin2_nh, float alpha2, float blur) {
    float wide = min(alpha2 + blur, 1.0);
    float compact = 2.0 * wide / ((1.0 + wide) * mix(wide, 1.0, sin2_nh));
    return D_GGX(sin2_nh, wide) * mix(compact, 1.0, alpha2 / wide);
}

float sin2_between(vec3 a, vec3 b) {
    vec3 c = cross(a, b);
    return dot(c, c);
}

// Heitz 2014: height-correlated G / (4 n·l n·v).
float V_SmithGGX(float NoV, float NoL, float alpha2) {
    float masking = NoL * sqrt(mix(NoV * NoV, 1.0, alpha2));
    float shadowing = NoV * sqrt(mix(NoL * NoL, 1.0, alpha2));
    return 0.5 / max(masking + shadowing, 1e-7);
}

// The reflectance, head on, of a boundary with this ratio of indices.
float f0_of(float ior) {
    return square((ior - 1.0) / (ior + 1.0));
}

// Schlick 1994.
vec3 F_Schlick(vec3 f0, float VoH) {
    return mix(f0, vec3(1.0), pow5(1.0 - VoH));
}

// Schlick's curve, by its ends.
struct Fresnel {
    vec3 f0;
    vec3 f90;
};

// The lobe's albedo, from the split sum's A and B.
vec3 single_scattering(Fresnel F, vec2 AB) {
    return F.f0 * AB.x + F.f90 * AB.y;
}

// Fdez-Agüera 2019: the albedo of every bounce among the microfacets but the first.
vec3 multiple_scattering(Fresnel F, vec2 AB) {
    float Em = 1.0 - AB.x - AB.y;
    vec3 Favg = mix(F.f0, F.f90, 1.0 / 21.0);
    return Em * single_scattering(F, AB) * Favg / (1.0 - Favg * Em);
}

vec3 multiple_scattering(vec3 f0, vec2 AB) {
    return multiple_scattering(Fresnel(f0, vec3(1.0)), AB);
}

// A normal about +Z with density D(h) n·h, from a number in [0, 1) and an angle.
vec3 sample_GGX(float u, float angle, float alpha2) {
    float sin2 = alpha2 * u / mix(1.0, alpha2, u);
    return vec3(sqrt(sin2) * unit_circle(angle), sqrt(1.0 - sin2));
}

// A normal that v can see (Dupuy and Benyoub 2023).
vec3 sample_visible_GGX(vec3 v, float u, float angle, float alpha) {
    vec3 stretched = normalize(vec3(alpha * v.xy, v.z));
    float z = (1.0 - u) * (1.0 + stretched.z) - stretched.z;
    vec3 h = stretched + vec3(sqrt(saturate(1.0 - z * z)) * unit_circle(angle), z);
    return normalize(vec3(alpha * h.xy, h.z));
}
