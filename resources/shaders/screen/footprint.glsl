// The patch of a glossy surface that one pixel covers.
#include "lib/microfacet.glsl"
#include "lib/panorama.glsl"
#include "screen/texels.glsl"

uniform sampler2D screen_lobes;  // as screen/geometry.frag writes them

// In each matrix, the columns are the position and the mapped normal.
struct Footprint {
    Texel texel;
    float alpha;
    float reflectance;
    mat2x3 center;
    mat2x3 right, left, up, down;  // the change towards each neighbour
    vec2 turn;                     // of the normal and the view, from one pixel to the next along each axis
};

float pixel_angle(Texel texel) { return texel_width(texel.depth) / texel.depth; }

// The smoothest surfaces are mirrors, whatever floor their alpha has.
float own_spread(float alpha) { return alpha - 0.9 * MIN_ALPHA; }

mat2x3 read_mirror(Texel texel) {
    return mat2x3(texel.position, octahedral_direction(texelFetch(screen_lobes, texel.place, 0).xy));
}

// There is none where the surface ends, as a ray from beyond its edge might start inside another.
mat2x3 find_change(Texel texel, mat2x3 center, ivec2 offset) {
    Texel other = read_texel(texel.place + offset);
    return same_surface(texel, other) * (read_mirror(other) - center);
}

Footprint read_footprint(Texel texel) {
    vec4 lobe = texelFetch(screen_lobes, texel.place, 0);
    mat2x3 center = read_mirror(texel);
    mat2x3 right = find_change(texel, center, ivec2(1, 0)), left = find_change(texel, center, ivec2(-1, 0));
    mat2x3 up = find_change(texel, center, ivec2(0, 1)), down = find_change(texel, center, ivec2(0, -1));
    vec2 turn = max(vec2(length(right[1]), length(up[1])), vec2(length(left[1]), length(down[1]))) + pixel_angle(texel);
    return Footprint(texel, lobe.z, lobe.w, center, right, left, up, down, turn);
}

// `offset` is in pixels from its middle.
mat2x3 point_within(Footprint pixel, vec2 offset) {
    return pixel.center + abs(offset.x) * (offset.x > 0.0 ? pixel.right : pixel.left) + abs(offset.y) * (offset.y > 0.0 ? pixel.up : pixel.down);
}
