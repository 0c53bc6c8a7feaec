// Colours here are premultiplied by their alpha.
#pragma once
#include "lib/math.glsl"

inline vec4 over(vec4 front, vec4 back) { return front + (1.0f - front.a) * back; }
inline vec3 unpremultiply(vec4 color) { return vec3(color) / max(color.a, 1e-6f); }

// A glow is only as opaque as it is bright, which leaves no dark fringe over white.
inline vec4 halo_of(vec3 glow) { return vec4(glow, max3(glow)); }

// Under half of an 8-bit level either way, so that a value that 8 bits can hold is left alone.
inline float dither_offset(vec2 pixel) { return (gradient_noise(pixel) - 0.5f) * 0.95f / 255.0f; }
