// A precomputed map, fitted whole into the picture: the BRDF table, or one light's SHADOW_MAP.
#include "common/camera.glsl"
#include "surface/shadow_map.glsl"

uniform sampler2D brdf_table;

in vec2 uv;
out vec4 color;

// `shape` is the map's size in tiles.
vec2 fit(vec2 shape) {
    vec2 scale = camera.picture_size / shape;
    return (picture_uv(uv) - 0.5) * scale / min(scale.x, scale.y) + 0.5;
}

void main() {
#ifdef SHADOW_MAP
    const Kind kind = SHADOW_MAP;
    vec2 shape = kind.projection == SHADOW_CUBE ? vec2(3.0, 2.0) : vec2(1.0);
    vec2 p = fit(shape);
    ShadowMap map = shadow_maps[kind.shadow];
    vec2 range = warped_range(kind);
    float depth = textureLod(shadow_depths, vec3(p * shape * map.tile, kind.shadow), 0.0).r;
    vec3 value = vec3((map.far - warp_depth(kind, mix(range.x, range.y, depth))) / (map.far - map.near));
#else
    vec2 p = fit(vec2(1.0));
    vec3 value = vec3(textureLod(brdf_table, p, 0.0).rg, 0.0);
#endif
    color = vec4(p == clamp(p, 0.0, 1.0) ? value : vec3(0.0), 1.0);
}
