// How much a surface reflects, and what is left for the body under it.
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

// glTF's base material as one specular lobe and one diffuse lobe.
struct BaseLobes {
    Fresnel F;
    vec3 specular_albedo;
    vec3 diffuse_albedo;  // with the multiple scattering, which is as diffuse
    vec3 body_albedo;     // the part of that which has been inside the dielectric
    float body_share;     // the same, were the body white
};

// The metal and the dielectric are weighed apart: mixing f0 first would lose energy between them.
inline BaseLobes mix_base(vec3 color, float metallic, float specular, Fresnel metal, Fresnel dielectric, vec2 AB) {
    float gloss = (1.0f - metallic) * specular;
    vec3 Ems = multiple_scattering(dielectric, AB);
    BaseLobes base;
    base.F.f0 = metallic * metal.f0 + gloss * dielectric.f0;
    base.F.f90 = metallic * metal.f90 + gloss * dielectric.f90;
    base.specular_albedo = single_scattering(base.F, AB);
    base.body_share = max(1.0f - metallic - gloss * max3(single_scattering(dielectric, AB) + Ems), 0.0f);
    base.body_albedo = color * base.body_share;
    base.diffuse_albedo = metallic * multiple_scattering(metal, AB) + gloss * Ems + base.body_albedo;
    return base;
}
