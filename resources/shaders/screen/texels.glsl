#include "common/camera.glsl"

uniform sampler2D screen_geometry;

struct Texel {
    ivec2 place;
    vec3 position;
    vec3 normal;  // zero where nothing was drawn
    float depth;
};

Texel read_texel(ivec2 place) {
    ivec2 size = textureSize(screen_geometry, 0);
    place = clamp(place, ivec2(0), size - 1);
    vec4 geometry = texelFetch(screen_geometry, place, 0);
    return Texel(place, position_at((vec2(place) + 0.5) / vec2(size), geometry.w), geometry.xyz, geometry.w);
}

// In metres.
float texel_width(float depth) {
    return 2.0 * extent_at(depth).y / float(textureSize(screen_geometry, 0).y);
}
