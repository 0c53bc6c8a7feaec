// The light that the final gather or the occlusion pass found, at points a few pixels apart.
#include "common/camera.glsl"
#include "screen/irradiance_volume.glsl"

uniform sampler2D lattice_geometry;  // normal and depth
uniform sampler2D lattice_occlusion;
uniform sampler2D lattice_bounce;
// Four maps' in each layer. A sharp map's is 1, except where rays found none of its light.
uniform sampler2DArray lattice_shadows;

// In texels.
vec2 lattice_place(vec3 position) {
    vec3 projected = vec4(position, 1.0) * irradiance_volume.stage_to_lattice;
    return clamp(projected.xy / max(projected.z, 1e-20), vec2(0.5), vec2(textureSize(lattice_geometry, 0)) - 0.5);
}

// The four texels around a point, weighted by how well each shows the surface that it lies on.
struct LatticeTaps {
    ivec2 low;
    ivec2 high;
    vec4 weights;
    float trust;  // 0 where none of them does
};

const LatticeTaps NO_TAPS = LatticeTaps(ivec2(0), ivec2(0), vec4(0.0), 0.0);

LatticeTaps find_lattice_taps(vec3 position, vec3 normal) {
    vec2 place = lattice_place(position) - 0.5;
    ivec2 low = ivec2(place);
    ivec2 high = min(low + 1, textureSize(lattice_geometry, 0) - 1);
    mat4 found = mat4(texelFetch(lattice_geometry, low, 0), texelFetch(lattice_geometry, ivec2(high.x, low.y), 0),
                      texelFetch(lattice_geometry, ivec2(low.x, high.y), 0), texelFetch(lattice_geometry, high, 0));
    float depth = depth_of(position);
    float width = 2.0 * irradiance_volume.lattice_spacing * abs(extent_at(depth).y) / camera.size.y;
    float tolerance = 4.0 * width / max(dot(normal, towards_camera(position)), 0.1);
    vec4 mismatch = min(abs(transpose(found)[3] - depth) / tolerance + 8.0 * (1.0 - vec4(normal, 0.0) * found), 1e4);
    vec2 t = place - vec2(low);
    vec4 tent = vec2(1.0 - t.x, t.x).xyxy * vec2(1.0 - t.y, t.y).xxyy + 0.01;
    vec4 weights = tent / (1.0 + mismatch * mismatch * mismatch * mismatch);
    float least = min(min3(mismatch.xyz), mismatch.w);
    return LatticeTaps(low, high, weights / dot(weights, vec4(1.0)), saturate(2.0 - least));
}

vec4 read_lattice(sampler2D map, LatticeTaps taps) {
    return mat4(texelFetch(map, taps.low, 0), texelFetch(map, ivec2(taps.high.x, taps.low.y), 0),
                texelFetch(map, ivec2(taps.low.x, taps.high.y), 0), texelFetch(map, taps.high, 0)) * taps.weights;
}

vec4 read_lattice_shadows(int layer, LatticeTaps taps) {
    return mat4(texelFetch(lattice_shadows, ivec3(taps.low, layer), 0), texelFetch(lattice_shadows, ivec3(taps.high.x, taps.low.y, layer), 0),
                texelFetch(lattice_shadows, ivec3(taps.low.x, taps.high.y, layer), 0), texelFetch(lattice_shadows, ivec3(taps.high, layer), 0)) * taps.weights;
}

float lattice_shadow(int map, LatticeTaps taps) { return read_lattice_shadows(map >> 2, taps)[map & 3]; }
