// The light that the final gather or the occlusion pass found, at points a few pixels apart.
#include "common/camera.glsl"
#include "screen/irradiance_volume.glsl"

uniform sampler2D lattice_geometry;  // normal and depth
uniform sampler2D lattice_occlusion;
uniform sampler2D lattice_bounce;
uniform sampler2DArray lattice_shadows;  // four maps' in each layer

// In texels.
vec2 lattice_place(vec3 position) {
    vec3 projected = vec4(position, 1.0) * irradiance_volume.stage_to_lattice;
    return clamp(projected.xy / max(projected.z, 1e-20), vec2(0.5), vec2(textureSize(lattice_geometry, 0)) - 0.5);
}

// Under 1 where a texel shows the surface that a point lies on.
float lattice_mismatch(vec2 texel, vec3 position, vec3 normal) {
    float depth = depth_of(position);
    float width = 2.0 * irradiance_volume.lattice_spacing * extent_at(depth).y / camera.size.y;
    float tolerance = 4.0 * abs(width) / max(dot(normal, towards_camera(position)), 0.1);
    vec4 geometry = texelFetch(lattice_geometry, ivec2(texel), 0);
    return abs(geometry.w - depth) / tolerance + 8.0 * (1.0 - dot(geometry.xyz, normal));
}

float lattice_shadow(vec2 uv, int map) {
    return textureLod(lattice_shadows, vec3(uv, map >> 2), 0.0)[map & 3];
}
