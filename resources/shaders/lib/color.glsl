#pragma once

// CIE XYZ to linear Rec.709.
inline vec3 xyz_to_linear(vec3 xyz) {
    return vec3(dot(xyz, vec3(3.2409699f, -1.5373832f, -0.4986108f)),
                dot(xyz, vec3(-0.9692436f, 1.8759675f, 0.0415551f)),
                dot(xyz, vec3(0.0556301f, -0.2039770f, 1.0569715f)));
}

inline float srgb_to_linear(float x) { return x <= 0.04045f ? x / 12.92f : pow((x + 0.055f) / 1.055f, 2.4f); }
inline float linear_to_srgb(float x) { return x <= 0.0031308f ? 12.92f * x : 1.055f * pow(x, 1.0f / 2.4f) - 0.055f; }
inline vec3 srgb_to_linear(vec3 c) { return vec3(srgb_to_linear(c.r), srgb_to_linear(c.g), srgb_to_linear(c.b)); }
inline vec3 linear_to_srgb(vec3 c) { return vec3(linear_to_srgb(c.r), linear_to_srgb(c.g), linear_to_srgb(c.b)); }
