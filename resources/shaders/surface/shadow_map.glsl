// Where a point falls in a light's shadow map. In a light's space, z is the distance along its axis.
#include "surface/lights.glsl"

struct ShadowMap {
    mat3x4 from_stage;  // by rows
    vec2 scale;  // from x and y (over z, in perspective) to a tile's half width
    vec2 tile;   // the size of a face, as a share of the layer
    float near;
    float far;
    float texel;  // its width, at z = 1 in perspective
    int projection;
    float source;  // the light's radius
    int layer;
    int taps;  // in each loop of the soft filter. As a constant, they would be unrolled
    // Finer squares of a parallel map: the centre, the reciprocal of the half width, and the width of a texel.
    vec4 outer_cascade;
    vec4 inner_cascade;
};

layout(std140) uniform ShadowMaps {
    ShadowMap shadow_maps[MAX_SHADOWS];
};

uniform sampler2DArrayShadow shadow_tests;
uniform sampler2DArray shadow_depths;
uniform sampler2DArray shadow_tints;

ShadowMap shadow_map_of(Light light) {
    return shadow_maps[max(light.shadow, 0)];
}

bool is_parallel(ShadowMap map) { return !HAS_LAMPS || map.projection == SHADOW_PARALLEL; }

vec3 to_light_space(ShadowMap map, vec3 position) {
    return vec4(position, 1.0) * map.from_stage;
}

float distance_out_of_stage(vec3 position, vec3 l) {
    vec3 wall = mix(stage_min, stage_max, greaterThan(l, vec3(0.0)));
    return max(min3((wall - position) / mix(min(l, -1e-6), max(l, 1e-6), greaterThan(l, vec3(0.0)))), 0.0);
}

struct ShadowPoint {
    vec2 uv;
    float z;  // along the axis of the face that it falls in
};

bool is_in_cascade(vec4 cascade, vec2 p, float edge) {
    vec2 place = abs(p - cascade.xy) * cascade.z;
    return max(place.x, place.y) < edge;
}

// A little short of a cascade's edge, so that the nearest taps find texels as fine as this.
float shadow_texel(ShadowMap map, vec3 p) {
    if (!is_parallel(map)) return map.texel * max3(abs(p));
    return is_in_cascade(map.inner_cascade, p.xy, 0.9) ? map.inner_cascade.w
         : is_in_cascade(map.outer_cascade, p.xy, 0.9) ? map.outer_cascade.w : map.texel;
}

ShadowPoint project_shadow(ShadowMap map, vec3 p) {
    if (is_parallel(map)) {
        bool inner = is_in_cascade(map.inner_cascade, p.xy, SHADOW_EDGE);
        vec4 cascade = inner ? map.inner_cascade : map.outer_cascade;
        vec2 uv = (vec2(2.5, inner ? 1.5 : 0.5) + 0.5 * (p.xy - cascade.xy) * cascade.z) / vec2(3.0, 2.0);
        if (is_in_cascade(cascade, p.xy, SHADOW_EDGE)) return ShadowPoint(uv, p.z);
    }
    vec2 corner = vec2(0.0);
    if (HAS_LAMPS && map.projection == SHADOW_CUBE) {
        // The six faces lie in one layer: a column for each axis, a row for each sign.
        vec3 a = abs(p);
        corner.x = a.x >= max(a.y, a.z) ? 0.0 : a.y >= a.z ? 1.0 : 2.0;
        p = corner.x == 0.0 ? p.yzx : corner.x == 1.0 ? p.zxy : p;
        corner.y = float(p.z < 0.0);
        p.z = abs(p.z);
    }
    vec2 xy = p.xy * map.scale / (is_parallel(map) ? 1.0 : max(p.z, 1e-20));
    // A face has a margin that nothing is looked up in, so filtering never crosses to the next.
    return ShadowPoint((corner + 0.5 + 0.5 * clamp(xy, -SHADOW_EDGE, SHADOW_EDGE)) * map.tile, p.z);
}

// Shadow maps hold the depth that the projection gives: linear in z, or in 1/z.
float warp_depth(ShadowMap map, float z) {
    return is_parallel(map) ? z : 1.0 / max(z, 1e-20);
}

vec2 warped_range(ShadowMap map) {
    return vec2(warp_depth(map, map.near), warp_depth(map, map.far));
}

// The uv and the depth of a point.
vec3 shadow_lookup(ShadowMap map, vec3 p) {
    ShadowPoint point = project_shadow(map, p);
    vec2 range = warped_range(map);
    return vec3(point.uv, saturate((warp_depth(map, point.z) - range.x) / (range.y - range.x)));
}

// The share of the four nearest texels that leave the point lit.
float test_lookup(ShadowMap map, vec3 lookup) {
    return textureGrad(shadow_tests, vec4(lookup.xy, map.layer, lookup.z), vec2(0.0), vec2(0.0));
}

float test_shadow(ShadowMap map, vec3 p) {
    return test_lookup(map, shadow_lookup(map, p));
}

// How far the nearest caster stands before the point, towards the light; not positive where it is lit.
float blocker_distance(ShadowMap map, vec3 p) {
    ShadowPoint point = project_shadow(map, p);
    vec2 range = warped_range(map);
    float depth = textureLod(shadow_depths, vec3(point.uv, map.layer), 0.0).r;
    float gap = point.z - warp_depth(map, mix(range.x, range.y, depth));
    return depth == 1.0 ? -1e30 : is_parallel(map) ? gap : gap * length(p) / point.z;
}
