// Traced light: rgb is what other surfaces send, in units of bounce_scale,
// and a is the share of the environment that they leave.
uniform sampler3D bounce_volume;  // six blocks along z, one for each face of an ambient cube
uniform vec3 bounce_min;
uniform vec3 bounce_size;

vec4 read_bounce_volume(vec3 position, vec3 n) {
#ifdef BOUNCE_VOLUME
    vec3 p = (position - bounce_min) / bounce_size;
    float half_cell = 3.0 / float(textureSize(bounce_volume, 0).z);
    p.z = clamp(p.z, half_cell, 1.0 - half_cell);
    vec4 sum = vec4(0.0);
    for (int axis = 0; axis < 3; ++axis) {
        float block = float(2 * axis) + float(n[axis] < 0.0);
        sum += n[axis] * n[axis] * textureLod(bounce_volume, vec3(p.xy, (block + p.z) / 6.0), 0.0);
    }
    return sum;
#else
    return vec4(0.0, 0.0, 0.0, 1.0);
#endif
}
