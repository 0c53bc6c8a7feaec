// KHR_materials_iridescence: interference in a thin film (Belcour and Barla 2017), taken at the viewing angle.
#include "surface/material.glsl"
#include "surface/models/pbr.glsl"

// The eye's response to a fringe: the Fourier transforms of Gaussians fitted to the CIE curves, two of them for X.
vec3 fringe_color(float nanometres, vec3 shift) {
    const vec4 HEIGHT = vec4(5.4856e-13, 4.4201e-13, 5.2481e-13, 9.7470e-14);
    const vec4 MEAN = vec4(1.6810e6, 1.7953e6, 2.2084e6, 2.2399e6);
    const vec4 VARIANCE = vec4(4.3278e9, 9.3046e9, 6.6121e9, 4.5282e9);
    const mat3 XYZ_TO_RGB =
        mat3(3.2404542, -0.9692660, 0.0556434, -1.5371385, 1.8760108, -0.2040259, -0.4985314, 0.0415560, 1.0572252);

    float phase = 2.0 * PI * nanometres * 1e-9;
    vec4 terms = HEIGHT * sqrt(2.0 * PI * VARIANCE) / 1.0685e-7;
    terms *= cos(MEAN * phase + shift.xyzx) * exp(-square(phase) * VARIANCE);
    return XYZ_TO_RGB * vec3(terms.x + terms.w, terms.yz);
}

// Airy's sum over the bounces within the film, to its second harmonic.
vec3 film_reflectance(float NoV, float ior, float thickness, vec3 base_f0) {
    float inner_cosine = sqrt(1.0 - (1.0 - square(NoV)) / square(ior));
    vec3 root = sqrt(min(base_f0, 0.9999));
    vec3 base_ior = (1.0 + root) / (1.0 - root);
    vec3 contrast = (base_ior - ior) / (base_ior + ior);
    float top = F_Schlick(vec3(f0_of(ior)), NoV).x;
    vec3 bottom = F_Schlick(contrast * contrast, inner_cosine);
    // A reflection off a denser medium turns the phase by π.
    vec3 shift = PI + PI * vec3(lessThan(base_ior, vec3(ior)));

    vec3 round_trip = clamp(top * bottom, 1e-5, 0.9999);
    vec3 emerging = square(1.0 - top) * bottom / (1.0 - round_trip);
    vec3 sum = top + emerging;
    vec3 amplitude = emerging - (1.0 - top);
    for (int harmonic = 1; harmonic <= 2; ++harmonic) {
        amplitude *= sqrt(round_trip);
        float detour = 2.0 * ior * thickness * inner_cosine;
        sum += 2.0 * amplitude * fringe_color(float(harmonic) * detour, float(harmonic) * shift);
    }
    return saturate(sum);
}

Fresnel cover_with_film(Surface s, Fresnel base) {
    vec3 film = film_reflectance(s.NoV, material.iridescence_ior, s.layers.film_thickness, base.f0);
    return Fresnel(mix(base.f0, film, s.layers.iridescence), mix(base.f90, film, s.layers.iridescence));
}
