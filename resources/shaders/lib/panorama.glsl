// Two ways to lay the sphere of directions out on a square.
#pragma once
#include "lib/math.glsl"

// Equirectangular: v = 0 is +Y. The direction need not be of unit length.
inline vec2 panorama_uv(vec3 d) {
    // The tiny offset is because atan(0, 0) is undefined.
    return vec2(0.5f + atan(d.z, d.x + 1e-20f) / (2.0f * PI), atan(length(vec2(d.x, d.z)), d.y) / PI);
}

inline vec3 panorama_direction(vec2 uv) {
    vec2 phi = unit_circle(2.0f * PI * (uv.x - 0.5f));
    vec2 theta = unit_circle(PI * uv.y);
    return vec3(theta.y * phi.x, theta.x, theta.y * phi.y);
}

// Octahedral, with -Y in the middle, so that the seams lie in the sky and not on the floor.
inline vec2 octahedral_fold(vec2 p, float height) {
    return vec2(p.x >= 0.0f ? 1.0f : -1.0f, p.y >= 0.0f ? 1.0f : -1.0f) * max(height, 0.0f);
}

inline vec2 octahedral_uv(vec3 d) {
    d /= abs(d.x) + abs(d.y) + abs(d.z);
    return 0.5f + 0.5f * (vec2(d.x, d.z) + octahedral_fold(vec2(d.x, d.z), d.y));
}

inline vec3 octahedral_direction(vec2 uv) {
    vec2 p = 2.0f * uv - 1.0f;
    float height = abs(p.x) + abs(p.y) - 1.0f;
    p -= octahedral_fold(p, height);
    return normalize(vec3(p.x, height, p.y));
}
