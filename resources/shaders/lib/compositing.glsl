// Colours here are premultiplied by their alpha.
#pragma once
#include "lib/math.glsl"

inline vec4 over(vec4 front, vec4 back) { return front + (1.0f - front.a) * back; }
inline vec3 unpremultiply(vec4 color) { return vec3(color) / max(color.a, 1e-6f); }

// An unlit material keeps its own colours. On the way to the display, the share of an opaque pixel that shows one is
// added to its alpha, where blending treats it rightly.
inline float unlit_share(vec4 marked) { return max(marked.a - 1.0f, 0.0f); }
inline vec4 unmarked(vec4 marked) { return vec4(vec3(marked), min(marked.a, 1.0f)); }
inline bool keeps_its_color(vec3 unlit_color, float opacity) { return max3(unlit_color) <= 1.0f && opacity > 0.999f; }

// A glow is only as opaque as it is bright, which leaves no dark fringe over white.
inline vec4 halo_of(vec3 glow) { return vec4(glow, max3(glow)); }

// Under half of an 8-bit level either way, so that a value that 8 bits can hold is left alone.
inline float dither_offset(vec2 pixel) { return (gradient_noise(pixel) - 0.5f) * 0.95f / 255.0f; }
