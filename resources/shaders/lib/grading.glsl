// What a photographer does to a picture after taking it.
#pragma once
#include "lib/math.glsl"
#include "lib/color.glsl"

constexpr float MIDDLE_GREY = 0.18f;

// A black body's colour at a luminance of 1, by Kim et al.'s fit of the Planckian locus (2002).
inline vec3 black_body_color(float kelvin) {
    float t = 1000.0f / kelvin;
    float x = kelvin < 4000.0f ? ((-0.2661239f * t - 0.2343589f) * t + 0.8776956f) * t + 0.179910f
                               : ((-3.0258469f * t + 2.1070379f) * t + 0.2226347f) * t + 0.240390f;
    float y = kelvin < 2222.0f   ? ((-1.1063814f * x - 1.34811020f) * x + 2.18555832f) * x - 0.20219683f
              : kelvin < 4000.0f ? ((-0.9549476f * x - 1.37418593f) * x + 2.09137015f) * x - 0.16748867f
                                 : ((3.0817580f * x - 5.87338670f) * x + 3.75112997f) * x - 0.37001483f;
    return xyz_to_linear(vec3(x, y, 1.0f - x - y) / y);
}

// The gains that give light of one temperature the colour of another, and keep its luminance.
inline vec3 white_balance_gains(float from, float to) { return black_body_color(to) / black_body_color(from); }

// Of exposed radiance, before the tone map. Middle grey stays where it is.
inline vec3 grade(vec3 c, vec3 gains, float contrast, float saturation) {
    c = MIDDLE_GREY * pow(max(c * gains / MIDDLE_GREY, 1e-9f), vec3(contrast));
    return max(mix(vec3(luminance(c)), c, saturation), 0.0f);
}

// The cos^4 law of a lens whose corners keep 1 - strength of their light.
inline float vignette_at(vec2 uv, vec2 size, float strength) {
    float away = length((2.0f * uv - 1.0f) * size) / length(size);
    return 1.0f / square(1.0f + (inversesqrt(max(1.0f - strength, 1e-4f)) - 1.0f) * square(away));
}

// Takes the place of the tone map: bands by the stops from middle grey, which is green.
inline vec3 false_color(vec3 c) {
    float stops = log2(max(luminance(c), 1e-9f) / MIDDLE_GREY);
    if (stops < -4.5f) return vec3(0.1f, 0.0f, 0.2f);
    if (stops < -2.5f) return vec3(0.0f, 0.05f, 0.8f);
    if (stops < -0.5f) return vec3(0.1f);
    if (stops < 0.5f) return vec3(0.05f, 0.6f, 0.05f);
    if (stops < 2.5f) return vec3(0.5f);
    if (stops < 4.5f) return vec3(1.0f, 0.8f, 0.0f);
    return vec3(1.0f, 0.0f, 0.0f);
}

// The share of a backplate's width and height that shows when it fills a frame.
inline vec2 backplate_crop(vec2 plate, vec2 frame) {
    vec2 ratio = frame / plate;
    return ratio / max(ratio.x, ratio.y);
}
