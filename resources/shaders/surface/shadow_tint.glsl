// The colour of the light that has come through clear glass to the first opaque surface.
#include "surface/shadows.glsl"

#ifdef TINTED_SHADOWS

// `width` is that of the area to be averaged.
vec4 read_tint(Kind kind, Receiver r, float width) {
    vec2 uv = project_shadow(kind, r.p).uv;
    return textureLod(shadow_tints, vec3(uv, kind.shadow), min(log2(max(width / (r.texel * float(TINT_TEXEL)), 1.0)), 6.0));
}

// A wide light's tint is blurred as a shadow would be that was cast from the mean distance of the glass nearby.
vec3 shadow_tint(Light light, Kind kind, vec3 position, vec3 l) {
    if (kind.projection == SHADOW_NONE) return vec3(1.0);
    Receiver r = make_receiver(kind, position, l);
    if (!kind.soft) return read_tint(kind, r, 0.0).rgb;

    vec4 nearby = log(clamp(read_tint(kind, r, penumbra(light, kind, r, distance_out_of_stage(position, l))), 1e-4, 0.9999));
    float gap = distance(stage_min, stage_max) * saturate(nearby.a / nearby.g);
    return read_tint(kind, r, penumbra(light, kind, r, gap)).rgb;
}

#else

vec3 shadow_tint(Light light, Kind kind, vec3 position, vec3 l) { return vec3(1.0); }

#endif
