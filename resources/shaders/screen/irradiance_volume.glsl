// Light traced ahead: rgb is what other surfaces send, and a is the share of the environment that they leave.
#include "surface/surface.glsl"

layout(std140) uniform IrradianceVolume {
    vec3 corner;
    float unit;  // the radiance of a texel of 1
    vec3 size;
    // Within this, occlusion is left to the screen. In a block of its own, it crashes Zink over Mesa 22.3's lavapipe.
    float detail_radius;
} irradiance_volume;
uniform sampler3D ambient_cubes;  // six blocks along z, one for each face

vec4 read_irradiance_volume(vec3 position, vec3 n) {
    vec3 p = (position - irradiance_volume.corner) / irradiance_volume.size;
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
