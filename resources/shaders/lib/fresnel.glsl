// How much a surface reflects.
#pragma once
#include "lib/math.glsl"

constexpr float CLEARCOAT_IOR = 1.5f;

// The reflectance, head on, of a boundary with this ratio of indices.
inline float f0_of(float ior) { return square((ior - 1.0f) / (ior + 1.0f)); }

// Schlick's curve (1994), by its ends.
struct Fresnel {
    vec3 f0;
    vec3 f90;
};

inline vec3 F_Schlick(Fresnel F, float VoH) { return mix(F.f0, F.f90, pow5(1.0f - VoH)); }

inline Fresnel fresnel_of(vec3 f0) {
    Fresnel F;
    F.f0 = f0;
    F.f90 = vec3(1.0f);
    return F;
}

inline vec3 F_Schlick(vec3 f0, float VoH) { return F_Schlick(fresnel_of(f0), VoH); }

// A microfacet lobe's albedo, from the split sum's A and B (Karis 2013).
inline vec3 single_scattering(Fresnel F, vec2 AB) { return F.f0 * AB.x + F.f90 * AB.y; }

// The albedo of every bounce among the microfacets but the first (Fdez-Agüera 2019).
inline vec3 multiple_scattering(Fresnel F, vec2 AB) {
    float Em = max(1.0f - AB.x - AB.y, 0.0f);
    vec3 Favg = mix(F.f0, F.f90, 1.0f / 21.0f);
    return Em * single_scattering(F, AB) * Favg / (1.0f - Favg * Em);
}

inline vec3 multiple_scattering(vec3 f0, vec2 AB) { return multiple_scattering(fresnel_of(f0), AB); }
