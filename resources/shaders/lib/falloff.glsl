// How a point or spot light fades with the distance d, and with the angle from its axis.
#pragma once
#include "lib/math.glsl"

// With glTF's window, which closes at the light's range.
inline float physical_falloff(float d, float inverse_range) {
    return saturate(1.0f - square(square(d * inverse_range))) / square(d);
}

inline float polynomial_falloff(float d, vec3 c) { return 1.0f / max(c.x + c.y * d + c.z * d * d, 1e-12f); }

inline float linear_falloff(float d, float start, float end) { return saturate((end - d) / max(end - start, 1e-9f)); }

// Barzel 1997: `peak` at the light, `value` at the distance `knee`, and a power of the distance beyond.
inline float film_falloff(float d, float knee, float value, float peak, float exponent) {
    float k = min(log(value / peak), -1e-4f);
    return d < knee ? max(peak, value) * exp(k * pow(d / knee, -exponent / k)) : value * pow(knee / d, exponent);
}

inline float smooth_cone(float cosine, float cos_inner, float cos_outer, float exponent) {
    float ramp = min((cosine - cos_outer) / max(cos_inner - cos_outer, 1e-6f), 1.0f);
    return cosine > cos_outer ? pow(max(ramp, 1e-9f), exponent) : 0.0f;
}

inline float cosine_power_cone(float cosine, float cos_outer, float exponent) {
    return cosine > cos_outer ? pow(max(cosine, 1e-9f), exponent) : 0.0f;
}
