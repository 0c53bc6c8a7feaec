// Filtered shadows. Every length is in texels of the map or in the light's own size, so any scale of model works.
#include "surface/shadow_map.glsl"

const int UNBLURRED_ROUNDS = 2;  // of a soft shadow's taps, where no blur follows

// A lit point in its light's space.
struct Receiver {
    ShadowMap map;
    vec3 p;
    mat3 frame;  // two axes across the light, and the way to it
    vec2 slope;  // how the surface rises towards the light along those axes
    float texel;
    float headroom;  // the distance towards the light within which a caster may stand
};

Receiver make_receiver(ShadowMap map, vec3 position, vec3 normal) {
    vec3 n = normal * mat3(map.from_stage);
    bool parallel = is_parallel(map);

    Receiver r;
    r.map = map;
    r.p = to_light_space(map, position);
    r.frame = parallel ? mat3(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, -1.0) : frame_about(safe_normalize(-r.p));
    r.texel = shadow_texel(map, r.p);
    r.headroom = distance_out_of_stage(position, mat3(map.from_stage) * r.frame[2]);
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
float sharp_shadow(Receiver r) {
    vec3 lookup = shadow_lookup(r.map, r.p + r.frame[2] * (0.5 * r.texel * (abs(r.slope.x) + abs(r.slope.y))));
    vec2 texel = 1.0 / vec2(textureSize(shadow_tests, 0).xy);
    float lit = 0.0;
    for (int i = 0; i < 4; ++i) lit += test_lookup(r.map, lookup + vec3((vec2(i & 1, i >> 1) - 0.5) * texel, 0.0));
    return 0.25 * lit;
}

// The radius of the penumbra that a caster throws from this far before the receiver.
float penumbra(Receiver r, float gap) {
    if (is_parallel(r.map)) return gap * r.map.source * inversesqrt(1.0 - square(r.map.source));
    return r.map.source * gap / max(length(r.p) - gap, 0.3 * length(r.p));
}

// Percentage-closer soft shadows (Fernando 2005). `noise` turns and stretches the spiral of taps.
float soft_shadow(Receiver r, int rounds, vec2 noise) {
    const mat2 turn = mat2(cos(GOLDEN_ANGLE), sin(GOLDEN_ANGLE), -sin(GOLDEN_ANGLE), cos(GOLDEN_ANGLE));
    float taps = float(rounds * r.map.taps);
    float search = penumbra(r, r.headroom);
    vec2 spoke = unit_circle(2.0 * PI * noise.x);

    vec2 gaps = vec2(0.0);
    float i = 0.0;
    do {
        // The taps crowd at the middle, where the close casters that sharpen a shadow are.
        float radius = search * square((i + noise.y) / taps);
        float gap = blocker_distance(r.map, r.p + r.frame * vec3(radius * spoke, 0.0));
        if (gap > surface_rise(r, radius * spoke) && penumbra(r, gap) > 0.7 * radius) gaps += vec2(gap, 1);
        spoke = turn * spoke;
    } while (++i < taps);
    float gap = gaps.x / max(gaps.y, 1.0);
    float width = max(penumbra(r, gap), r.texel);

    float lit = 0.0;
    i = 0.0;
    do {
        float reach = sqrt((i + noise.y) / taps);
        vec2 offset = width * reach * spoke;
        // What is beside the receiver rather than before it cannot block the light.
        float least = max(surface_rise(r, offset), 0.3 * gap * reach);
        lit += float(blocker_distance(r.map, r.p + r.frame * vec3(offset, 0.0)) <= least);
        spoke = turn * spoke;
    } while (++i < taps);
    return lit / taps;
}

float light_visibility(Light light, vec3 position, vec3 normal, int rounds, vec2 noise) {
    if (light.shadow < 0) return 1.0;
    Receiver r = make_receiver(shadow_map_of(light), position, normal);
    return has_soft_shadow(light) ? soft_shadow(r, rounds, noise) : sharp_shadow(r);
}

// One test, whatever the light's size: for points that are seen only dimly.
float rough_visibility(Light light, vec3 position, vec3 normal) {
    if (light.shadow < 0) return 1.0;
    Receiver r = make_receiver(shadow_map_of(light), position, normal);
    return test_shadow(r.map, r.p);
}
