// The "Charlie" sheen of cloth (Estevez and Kulla 2017).
#pragma once
#include "lib/math.glsl"

// The fit below holds no lower.
inline float charlie_alpha(float roughness) { return max(square(roughness), 0.01f); }

inline float D_Charlie(float sin2_nh, float alpha) {
    return (2.0f + 1.0f / alpha) * pow(max(sin2_nh, 1e-9f), 0.5f / alpha) / (2.0f * PI);
}

// The paper's fit to Smith's Λ.
inline float charlie_lambda(float cosine, float alpha) {
    float t = square(1.0f - alpha);
    vec2 x = vec2(max(min(cosine, 1.0f - cosine), 1e-9f), 0.5f);
    vec2 power = pow(x, vec2(mix(0.16801f, 0.19823f, t)));
    vec2 curve = mix(21.5473f, 25.3245f, t) / (1.0f + mix(3.82987f, 3.32435f, t) * power) +
                 mix(-1.97760f, -1.27393f, t) * x + mix(-4.32054f, -4.85967f, t);
    return exp(cosine < 0.5f ? curve.x : 2.0f * curve.y - curve.x);
}

// The BRDF times n·l.
inline float charlie_lobe(float NoV, float NoL, float sin2_nh, float alpha) {
    return D_Charlie(sin2_nh, alpha) / ((1.0f + charlie_lambda(NoV, alpha) + charlie_lambda(NoL, alpha)) * 4.0f * NoV);
}
