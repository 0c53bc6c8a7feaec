// Light that the CPU has traced: rgb is what other surfaces send, and a is the share of the environment that they leave.
#include "lib/contraction.glsl"
#include "surface/surface.glsl"

// With a block for each who needs a part of this, Zink over Mesa 22.3's lavapipe would crash.
layout(std140) uniform IrradianceVolume {
    vec3 center;
    float unit;  // the radiance of a texel of 1
    vec3 half_size;
    float detail_radius;  // within this, occlusion is left to the screen
    mat3x4 stage_to_lattice;  // of the screen's light, by rows: x, y and w, in texels
    vec2 ground_half_size;
    float lattice_spacing;  // in pixels
    int gathered_shadows;   // the ground's gather holds the shadows of the first maps
    float effort;           // 1 for a subject in the open, and many times that in a room
} irradiance_volume;
uniform sampler3D ambient_cubes;  // six blocks along z, one for each face

vec4 read_irradiance_volume(vec3 position, vec3 n) {
    vec3 offset = clamp((position - irradiance_volume.center) / irradiance_volume.half_size, -1e6, 1e6);
    vec3 p = 0.5 + 0.5 * vec3(contract(offset.x), contract(offset.y), contract(offset.z));
    float half_cell = 3.0 / float(textureSize(ambient_cubes, 0).z);
    p.z = clamp(p.z, half_cell, 1.0 - half_cell);
    vec4 sum = vec4(0.0);
    for (int axis = 0; axis < 3; ++axis) {
        float block = float(2 * axis) + float(n[axis] < 0.0);
        sum += n[axis] * n[axis] * textureLod(ambient_cubes, vec3(p.xy, (block + p.z) / 6.0), 0.0);
    }
    return sum;
}

Ambient traced_ambient(vec4 traced, float detail) {
    return Ambient(traced.a, irradiance_volume.unit * traced.rgb, detail, vec4(0.0), -1.0);
}
