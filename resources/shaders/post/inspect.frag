// A precomputed map, fitted whole into the picture: the BRDF table, or one light's shadow map.
#include "common/camera.glsl"
#include "surface/shadow_map.glsl"

layout(std140) uniform Inspected {
    int shown_map;  // -1 for the table
};
uniform sampler2D brdf_table;

in vec2 uv;
out vec4 color;

// `shape` is the map's size in tiles.
vec2 fit(vec2 shape) {
    vec2 scale = camera.picture_size / shape;
    return (picture_uv(uv) - 0.5) * scale / min(scale.x, scale.y) + 0.5;
}

void main() {
    ShadowMap map = shadow_maps[max(shown_map, 0)];
    vec2 shape = shown_map >= 0 && map.projection == SHADOW_CUBE ? vec2(3.0, 2.0) : vec2(1.0);
    vec2 p = fit(shape);
    vec2 range = warped_range(map);
    float depth = textureLod(shadow_depths, vec3(p * shape * map.tile, map.layer), 0.0).r;
    float nearness = (map.far - warp_depth(map, mix(range.x, range.y, depth))) / (map.far - map.near);
    vec3 value = shown_map >= 0 ? vec3(nearness) : vec3(textureLod(brdf_table, p, 0.0).rg, 0.0);
    color = vec4(p == clamp(p, 0.0, 1.0) ? value : vec3(0.0), 1.0);
}
