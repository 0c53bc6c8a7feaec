// Noise that repeats every 4 pixels each way, so that a blur of that width removes all of it.
#include "common/camera.glsl"
#include "lib/limits.glsl"

// The weights of such a blur.
float pattern_weight(int offset) {
    return abs(offset) == PATTERN_RADIUS ? 0.5 : 1.0;
}

// Sixteen points of a lattice, in Bayer's order.
vec2 pattern_noise() {
    ivec2 p = ivec2(gl_FragCoord.xy) & 3;
    int q = p.x ^ p.y;
    int index = (q & 1) << 3 | (p.y & 1) << 2 | (q & 2) | p.y >> 1;
    return fract((vec2(index, index * 7) + 0.5) / 16.0 + camera.noise_offset);
}
