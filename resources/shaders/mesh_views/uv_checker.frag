// A checker over the first set of UVs. Red grows along U and green along V, and each square has an F, which shows a
// turned or mirrored island. All of it is made of stripes and ramps, whose means over a pixel have a closed form.
#include "mesh_views/clay.glsl"
#include "surface/vertex.glsl"

out vec4 color;

const float SQUARES = 16.0;  // along each side of the unit square

// The integral, from 0 to x, of a function that has a period of 1 and is 1 between `from` and `to`.
vec2 stripe_integral(vec2 x, vec2 from, vec2 to) {
    return floor(x) * (to - from) + clamp(fract(x), from, to) - from;
}

// Its mean over `width` about x, for each axis.
vec2 stripes(vec2 x, vec2 width, vec2 from, vec2 to) {
    x = fract(x);
    return (stripe_integral(x + 0.5 * width, from, to) - stripe_integral(x - 0.5 * width, from, to)) / width;
}

float rectangles(vec2 x, vec2 width, vec2 from, vec2 to) {
    vec2 inside = stripes(x, width, from, to);
    return inside.x * inside.y;
}

// The mean of fract().
vec2 ramps(vec2 x, vec2 width) {
    vec2 high = fract(x) + 0.5 * width;
    vec2 low = high - width;
    return 0.5 * (floor(high) - floor(low) + (fract(high) - fract(low)) * (fract(high) + fract(low))) / width;
}

void main() {
    vec2 change = max(abs(dFdx(vertex_uv0)), abs(dFdy(vertex_uv0)));
    vec2 footprint = max(change, 1e-5);
    vec2 x = SQUARES * vertex_uv0;
    vec2 width = SQUARES * footprint;

    vec2 even = stripes(0.5 * x, 0.5 * width, vec2(0.0), vec2(0.5));
    float light = mix(1.0 - even.y, even.y, even.x);
    float letter = rectangles(x, width, vec2(0.34, 0.25), vec2(0.43, 0.75)) +
                   rectangles(x, width, vec2(0.43, 0.25), vec2(0.68, 0.34)) +
                   rectangles(x, width, vec2(0.43, 0.45), vec2(0.61, 0.54));

    vec2 place = ramps(vertex_uv0, max(footprint, 1e-3));
    vec3 tint = mix(vec3(0.04), vec3(0.8), vec3(place, 1.0 - 0.5 * (place.x + place.y)) * vec3(place, 0.8));
    vec3 pattern = mix(0.45 * tint, mix(tint, vec3(1.0), 0.6), mix(light, 1.0 - light, letter));
    bool has_uvs = change.x + change.y > 0.0;
    color = vec4((has_uvs ? pattern : vec3(0.4)) * mix(0.25, 1.0, clay_shade(vertex_normal)), 1.0);
}
