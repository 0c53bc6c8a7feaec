#include "common/camera.glsl"
#include "lib/math.glsl"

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

// From 1 down to 0, as a neighbour leaves the plane of a texel or turns away from it.
float same_surface(Texel center, Texel other) {
    float off_plane = abs(dot(other.position - center.position, center.normal)) / texel_width(center.depth);
    return saturate(3.0 - 1.5 * off_plane) * saturate(4.0 * dot(other.normal, center.normal) - 2.0);
}
