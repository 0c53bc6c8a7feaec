// Iridescence: interference in a thin film (Belcour and Barla 2017), taken at the viewing angle.
#pragma once
#include "lib/color.glsl"
#include "lib/layered_bsdf.glsl"

// The eye's response to a fringe: the Fourier transforms of Gaussians fitted to the CIE curves, two of them for X.
inline vec3 fringe_color(float nanometres, vec3 shift) {
    const vec4 height = vec4(5.4856e-13f, 4.4201e-13f, 5.2481e-13f, 9.7470e-14f);
    const vec4 mean = vec4(1.6810e6f, 1.7953e6f, 2.2084e6f, 2.2399e6f);
    const vec4 variance = vec4(4.3278e9f, 9.3046e9f, 6.6121e9f, 4.5282e9f);
    const float integral_of_Y = 1.0685e-7f;
    float phase = 2.0f * PI * nanometres * 1e-9f;
    vec4 terms = height * sqrt(2.0f * PI * variance) / integral_of_Y;
    terms *= cos(mean * phase + vec4(shift, shift.x)) * exp(-square(phase) * variance);
    return xyz_to_linear(vec3(terms.x + terms.w, terms.y, terms.z));
}

// Airy's sum over the bounces within the film, to its second harmonic. The thickness is in nanometres.
inline vec3 thin_film_reflectance(float NoV, float ior, float thickness, vec3 base_f0) {
    float inner_cosine = sqrt(1.0f - (1.0f - square(NoV)) / square(ior));
    vec3 root = sqrt(min(base_f0, 0.9999f));
    vec3 base_ior = (1.0f + root) / (1.0f - root);
    vec3 contrast = (base_ior - ior) / (base_ior + ior);
    float top = F_Schlick(vec3(f0_of(ior)), NoV).x;
    vec3 bottom = F_Schlick(contrast * contrast, inner_cosine);
    // A reflection off a denser medium turns the phase by π.
    vec3 shift = PI + PI * vec3(lessThan(base_ior, vec3(ior)));

    vec3 round_trip = clamp(top * bottom, 1e-5f, 0.9999f);
    vec3 emerging = square(1.0f - top) * bottom / (1.0f - round_trip);
    vec3 sum = top + emerging;
    vec3 amplitude = emerging - (1.0f - top);
    float path_difference = 2.0f * ior * thickness * inner_cosine;
    for (int harmonic = 1; harmonic <= 2; ++harmonic) {
        amplitude *= sqrt(round_trip);
        sum += 2.0f * amplitude * fringe_color(float(harmonic) * path_difference, float(harmonic) * shift);
    }
    return saturate(sum);
}

// The Fresnel curve of `base` under a film that covers the share `strength` of it.
inline Fresnel under_thin_film(Fresnel base, float NoV, float ior, float thickness, float strength) {
    vec3 film = thin_film_reflectance(NoV, ior, thickness, base.f0);
    float share = thickness > 0.0f ? strength : 0.0f;
    base.f0 = mix(base.f0, film, share);
    base.f90 = mix(base.f90, film, share);
    return base;
}

inline Layers under_thin_film(Layers layers, float NoV, float ior, float thickness, float strength) {
    layers.metal = under_thin_film(layers.metal, NoV, ior, thickness, strength);
    layers.dielectric = under_thin_film(layers.dielectric, NoV, ior, thickness, strength);
    return layers;
}
