// Noise that repeats every 4 pixels each way, so that a blur of that width removes all of it.
#include "common/camera.glsl"
#include "lib/limits.glsl"

// The weights of such a blur.
float pattern_weight(int offset, int radius) {
    return abs(offset) == radius ? 0.5 : 1.0;
}

// Sixteen points from two orthogonal Latin squares. Each row and column is stratified too, for thin surfaces.
vec2 pattern_noise() {
    ivec2 p = ivec2(gl_FragCoord.xy) & 3;
    ivec2 quarter = (ivec2(0xd8 >> 2 * p.x) ^ ivec2(p.y, 0x9c >> 2 * p.y)) & 3;
    return fract((vec2(4 * quarter + ivec2(quarter.y, 3 - quarter.x)) + 0.5) / 16.0 + camera.noise_offset);
}
