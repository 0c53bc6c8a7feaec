// The colour of the light that has come through clear glass to the first opaque surface.
#include "surface/shadows.glsl"

#ifdef TINTED_SHADOWS

// `width` is that of the area to be averaged.
vec4 read_tint(Receiver r, float width) {
    vec2 uv = project_shadow(r.map, r.p).uv;
    return textureLod(shadow_tints, vec3(uv, r.map.layer), min(log2(max(width / (r.texel * float(TINT_TEXEL)), 1.0)), 6.0));
}

// If `blurred`, a wide light's tint is as soft as a shadow that was cast from the mean distance of the glass nearby.
vec3 shadow_tint(Light light, vec3 position, vec3 l, bool blurred) {
    if (light.shadow < 0) return vec3(1.0);
    Receiver r = make_receiver(shadow_map_of(light), position, l);
    float width = 0.0;
    if (blurred && has_soft_shadow(light)) {
        vec4 nearby = log(clamp(read_tint(r, penumbra(r, r.headroom)), 1e-4, 0.9999));
        width = penumbra(r, distance(stage_min, stage_max) * saturate(nearby.a / nearby.g));
    }
    return read_tint(r, width).rgb;
}

#else

vec3 shadow_tint(Light light, vec3 position, vec3 l, bool blurred) { return vec3(1.0); }

#endif
