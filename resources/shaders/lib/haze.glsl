// Air that scatters light evenly everywhere, and absorbs none. `density` is its scattering coefficient.
#pragma once
#include "lib/math.glsl"

constexpr float HAZE_ANISOTROPY = 0.5f;

// Henyey and Greenstein's phase function. The cosine is between the camera's ray and the way to the light.
inline float haze_phase(float cosine) {
    float g = HAZE_ANISOTROPY;
    float k = 1.0f + g * g - 2.0f * g * cosine;
    return (1.0f - g * g) / (4.0f * PI * k * sqrt(k));
}

// A cosine that is drawn in proportion to it.
inline float sample_haze_phase(float u) {
    float g = HAZE_ANISOTROPY;
    return clamp((1.0f + g * g - square((1.0f - g * g) / (1.0f - g + 2.0f * g * u))) / (2.0f * g), -1.0f, 1.0f);
}

// How far along a ray there is haze, if it meets no surface. It ends behind the stage, whose centre and radius are in
// `sphere`, or it would hide the sky; and it ends at the ground.
inline float haze_reach(vec3 origin, vec3 direction, vec4 sphere, float ground) {
    float reach = length(vec3(sphere) - origin) + 2.0f * sphere.w;
    float height = origin.y - ground;
    return height > 0.0f && -direction.y * reach > height ? height / -direction.y : reach;
}

// The share of light that is scattered over a length. In thin haze, a series keeps the digits.
inline float haze_opacity(float density, float span) {
    float depth = density * span;
    return depth < 0.01f ? depth * (1.0f - 0.5f * depth) : 1.0f - exp(-depth);
}

// Its inverse. Given a random share of a ray's opacity, it draws a distance in proportion to the transmittance.
inline float haze_distance(float density, float opacity) {
    return (opacity < 0.01f ? opacity * (1.0f + 0.5f * opacity) : -log(max(1.0f - opacity, 1e-7f))) / density;
}

// A distance along a ray that is drawn in proportion to a lamp's inverse square (Kulla and Fajardo 2012), and the
// weight of the light that is scattered there. `offset` is the way from the ray's origin to the lamp.
inline vec2 sample_haze_near(float density, float span, vec3 direction, vec3 offset, float lamp_radius, float u) {
    float along = dot(offset, direction);
    float aside = max(length(offset - along * direction), max(lamp_radius, 1e-4f * span));
    float first = atan(-along / aside);
    float sweep = atan((span - along) / aside) - first;
    vec2 way = unit_circle(first + u * sweep);
    float t = clamp(along + aside * way.y / max(way.x, 1e-9f), 0.0f, span);
    return vec2(t, density * exp(-density * t) * sweep * (aside + square(t - along) / aside));
}
