// Every file in this folder compiles both as GLSL and, with GLM, as C++. So a literal ends in f, there are no swizzles
// or struct constructors, and declarations start with inline or constexpr, which the shader loader translates.
#pragma once

constexpr float PI = 3.14159265f;
constexpr float GOLDEN_ANGLE = 2.39996323f;
constexpr float LARGEST_HALF = 65504.0f;  // of 16-bit floats

inline float saturate(float x) { return clamp(x, 0.0f, 1.0f); }
inline vec3 saturate(vec3 x) { return clamp(x, 0.0f, 1.0f); }
inline float square(float x) { return x * x; }
inline float pow5(float x) { return square(square(x)) * x; }
inline float max3(vec3 v) { return max(v.x, max(v.y, v.z)); }
inline float min3(vec3 v) { return min(v.x, min(v.y, v.z)); }
inline float luminance(vec3 color) { return dot(color, vec3(0.2126f, 0.7152f, 0.0722f)); }

// Zero stays zero.
inline vec3 safe_normalize(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-36f)); }

// An orthonormal frame whose third column is the unit vector z (Duff et al. 2017).
inline mat3 frame_about(vec3 z) {
    float s = z.z >= 0.0f ? 1.0f : -1.0f;
    float a = -1.0f / (s + z.z);
    float b = z.x * z.y * a;
    return mat3(vec3(1.0f + s * z.x * z.x * a, s * b, -s * z.x), vec3(b, s + z.y * z.y * a, -z.y), z);
}

// These turn normals as the inverse transpose does, and exist where it does not.
inline mat3 cofactors(mat3 m) { return mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])); }

inline vec2 unit_circle(float angle) { return vec2(cos(angle), sin(angle)); }

// Interleaved gradient noise (Jimenez 2014).
inline float gradient_noise(vec2 pixel) {
    return fract(52.9829189f * fract(dot(pixel, vec2(0.06711056f, 0.00583715f))));
}
