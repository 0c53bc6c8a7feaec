// Filtered shadows. Every length is in texels of the map or in the light's own size, so any scale of model works.
#include "surface/shadow_map.glsl"

// A lit point in its light's space.
struct Receiver {
    vec3 p;
    mat3 frame;  // two axes across the light, and the way to it
    vec2 slope;  // how the surface rises towards the light along those axes
    float texel;
};

Receiver make_receiver(Kind kind, vec3 position, vec3 normal) {
    mat4 to_light = shadow_maps[kind.shadow].from_stage;
    vec3 n = mat3(to_light) * normal;
    bool parallel = kind.projection == SHADOW_PARALLEL;

    Receiver r;
    r.p = (to_light * vec4(position, 1.0)).xyz;
    r.frame = parallel ? mat3(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, -1.0) : frame_about(safe_normalize(-r.p));
    r.texel = shadow_texel(kind, r.p);
    vec3 local = n * r.frame;
    r.slope = -local.xy / max(local.z, 0.2);
    // Lifting the point off its surface, not towards the light, stops acne without a gap at the contact.
    r.p += r.texel * (n * 1.5 * length(local.xy) + r.frame[2] * 0.5);
    return r;
}

float surface_rise(Receiver r, vec2 offset) {
    return max(dot(r.slope, offset), 0.0);
}

// Four bilinear tests make a tent three texels wide.
float sharp_shadow(Kind kind, Receiver r) {
    float lit = 0.0;
    for (int i = 0; i < 4; ++i) {
        vec2 offset = (vec2(i & 1, i >> 1) - 0.5) * r.texel;
        lit += test_shadow(kind, r.p + r.frame * vec3(offset, surface_rise(r, offset)));
    }
    return 0.25 * lit;
}

// The radius of the penumbra that a caster throws from this far before the receiver.
float penumbra(Light light, Kind kind, Receiver r, float gap) {
    if (kind.type == LIGHT_DIRECTIONAL) return gap * light.radius * inversesqrt(1.0 - square(light.radius));
    return light.radius * gap / max(length(r.p) - gap, 0.3 * length(r.p));
}

// Percentage-closer soft shadows (Fernando 2005). `noise` turns and stretches the spiral of taps.
float soft_shadow(Light light, Kind kind, Receiver r, float farthest, vec2 noise) {
    const mat2 turn = mat2(cos(GOLDEN_ANGLE), sin(GOLDEN_ANGLE), -sin(GOLDEN_ANGLE), cos(GOLDEN_ANGLE));
    float search = penumbra(light, kind, r, farthest);
    vec2 spoke = unit_circle(2.0 * PI * noise.x);

    vec2 gaps = vec2(0.0);
    for (int i = 0; i < SHADOW_TAPS; ++i, spoke = turn * spoke) {
        // The taps crowd at the middle, where the close casters that sharpen a shadow are.
        float radius = search * square((float(i) + noise.y) / float(SHADOW_TAPS));
        float gap = blocker_distance(kind, r.p + r.frame * vec3(radius * spoke, 0.0));
        if (gap > surface_rise(r, radius * spoke) && penumbra(light, kind, r, gap) > 0.7 * radius) gaps += vec2(gap, 1);
    }
    float gap = gaps.x / max(gaps.y, 1.0);
    float width = max(penumbra(light, kind, r, gap), r.texel);

    float lit = 0.0;
    for (int i = 0; i < SHADOW_TAPS; ++i, spoke = turn * spoke) {
        float reach = sqrt((float(i) + noise.y) / float(SHADOW_TAPS));
        vec2 offset = width * reach * spoke;
        // What is beside the receiver rather than before it cannot block the light.
        float least = max(surface_rise(r, offset), 0.3 * gap * reach);
        lit += float(blocker_distance(kind, r.p + r.frame * vec3(offset, 0.0)) <= least);
    }
    return lit / float(SHADOW_TAPS);
}

float light_visibility(Light light, Kind kind, vec3 position, vec3 normal, vec3 l, vec2 noise) {
    if (kind.projection == SHADOW_NONE) return 1.0;
    Receiver r = make_receiver(kind, position, normal);
    if (!kind.soft) return sharp_shadow(kind, r);
    return soft_shadow(light, kind, r, distance_out_of_stage(position, l), noise);
}
