#pragma once
#include "lib/microfacet.glsl"

// Beer's law: white turns to `color` over `distance`. A distance of 0 absorbs nothing.
inline vec3 beer_transmittance(vec3 color, float distance, float path) {
    return distance == 0.0f ? vec3(1.0f) : pow(max(color, 1e-20f), vec3(path / distance));
}

// What one clear wall passes of a shadow ray, before any absorption. A solid has two such.
inline vec3 wall_tint(vec3 color, bool solid, float ior, float specular, float cosine) {
    return (1.0f - specular * F_Schlick(vec3(f0_of(ior)), cosine)) * (solid ? sqrt(color) : color);
}

// For red, green and blue. glTF's dispersion is 20 over the Abbe number, (n - 1) / (n_blue - n_red).
inline vec3 dispersed_iors(float ior, float dispersion) {
    return ior + vec3(-0.5f, 0.0f, 0.5f) * ((ior - 1.0f) * dispersion / 20.0f);
}

// A thin wall blurs what passes as much as what it reflects, or less where its index is close to 1.
inline float thin_wall_alpha(float alpha, float ior) { return max(alpha * saturate(2.0f * ior - 2.0f), MIN_ALPHA); }
