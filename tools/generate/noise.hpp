#pragma once

#include "image/color.hpp"

// Patterns over uv that repeat with a period of 1, so that whatever is built from them tiles.
namespace burnish::generate {

// From 0 up to 1.
float random_at(ivec2 cell, int seed);

// Gradient noise (Perlin 2002) on a lattice of `cells`, within about -1 and 1.
float noise(vec2 uv, ivec2 cells, int seed);

// Octaves of noise, each twice as fine and `gain` times as strong as the last. Mostly within -0.6 and 0.6.
float fbm(vec2 uv, ivec2 cells, int octaves, int seed, float gain = 0.5F);

// Moves uv about by up to `amount`.
vec2 warp(vec2 uv, ivec2 cells, int octaves, float amount, int seed);

// The nearest of one random point in each cell (Worley 1996). Distances are in cells.
struct Cell {
    float distance;
    float border;  // how much further the second nearest is
    float random;
};
Cell worley(vec2 uv, int cells, int seed);

// From 0 to 1: one tapering stroke in each cell, up to `width` across in uv.
float scratches(vec2 uv, int cells, float width, int seed);

// Rows of slabs, each shifted along by `shift` of a slab from the last and, by up to `scatter`, at random.
struct Slab {
    ivec2 index;
    vec2 offset;  // from its middle, in uv
    float edge;   // the distance inside its outline, whose corners have the given radius
};
Slab lay_slabs(vec2 uv, ivec2 count, float shift, float scatter = 0, float radius = 0);

// Smoothly from 0 at `from` to 1 at `to`, whichever is the greater.
inline float ramp(float from, float to, float x) {
    const float t = saturate((x - from) / (to - from));
    return t * t * (3 - 2 * t);
}

// Negative inside a box about the origin.
inline float rounded_box_distance(vec2 point, vec2 half_size, float radius) {
    const vec2 q = glm::abs(point) - half_size + radius;
    return glm::length(glm::max(q, 0.0F)) + glm::min(glm::max(q.x, q.y), 0.0F) - radius;
}

// 0xRRGGBB in sRGB, as a linear colour.
vec3 hex(unsigned color);

}  // namespace burnish::generate
