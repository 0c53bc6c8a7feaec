// How both renderers retouch the ground's shadow.
#pragma once
#include "lib/math.glsl"

// Where a point of the ground takes its shadow from: a Gaussian blur, from a point of the unit square (Box and Muller).
inline vec3 shadow_offset(vec2 u, float spread) {
    vec2 offset = spread * sqrt(-2.0f * log(max(1.0f - u.x, 1e-3f))) * unit_circle(2.0f * PI * u.y);
    return vec3(offset.x, 0.0f, offset.y);
}

// The share of the shadow that is kept at a point of the picture. It rises between these distances from the left, top,
// right and bottom edges.
inline float edge_fade(vec2 uv, vec4 start, vec4 end) {
    vec4 kept = smoothstep(start, end, vec4(uv.x, uv.y, 1.0f - uv.x, 1.0f - uv.y));
    return kept.x * kept.y * kept.z * kept.w;
}
