// Noise that repeats every 4 pixels each way, so that a blur of that width removes all of it.
#include "common/camera.glsl"
#include "lib/limits.glsl"

// The weights of such a blur.
float pattern_weight(int offset, int radius) {
    return abs(offset) == radius ? 0.5 : 1.0;
}

// Sixteen points of a lattice, in Bayer's order.
vec2 pattern_noise() {
    ivec2 p = ivec2(gl_FragCoord.xy) & 3;
    int q = p.x ^ p.y;
    int index = (q & 1) << 3 | (p.y & 1) << 2 | (q & 2) | p.y >> 1;
    return fract((vec2(index, index * 7) + 0.5) / 16.0 + camera.noise_offset);
}

// Four such sets, each turned a little further, repeat every 8 pixels. A second blur, in steps of 4, joins them.
vec2 wide_pattern_noise() {
    ivec2 block = ivec2(gl_FragCoord.xy) >> 2 & 1;
    float index = float((block.x ^ block.y) << 1 | block.y) - 1.5;
    return fract(pattern_noise() + index * vec2(1.0, 23.0) / 64.0);
}
