// What one blended surface or wall of clear glass passes of a light. The walls before the first opaque surface are multiplied together.
#include "lib/glass.glsl"
#include "surface/mask.glsl"
#include "surface/shadow_map.glsl"

layout(std140) uniform TintedLight {
    ShadowMap map;
};

// Alpha is green to the power of the way on to that surface, in diagonals of the stage, so that their logarithms give
// the walls' mean distance.
out vec4 passed;

void main() {
    read_maps();
    vec4 color = read_base_color();
    apply_mask(color.a);
    vec3 p = to_light_space(map, vertex_position);
    float gap = -blocker_distance(map, p);
    if (gap < 0.0) discard;

    vec3 onward = mat3(map.from_stage) * (map.projection == SHADOW_PARALLEL ? vec3(0.0, 0.0, 1.0) : safe_normalize(p));
    float cosine = abs(dot(safe_normalize(vertex_normal), onward));
    vec3 tint = material.transmission * (1.0 - material.metallic * METALLIC_MAP) * wall_tint(color.rgb, VOLUME_LAYER, material.ior, material.specular, cosine);
    if (VOLUME_LAYER) {
        // Files often state the thickness of a whole vessel for its thin wall. Each of the two faces takes half.
        float path = 0.5 * min(material.thickness * THICKNESS_MAP, batch.mean_chord) * vertex_scale;
        tint *= beer_transmittance(material.attenuation_color, material.attenuation_distance, path);
    }
#ifdef ALPHA_BLEND
    tint = mix(vec3(1.0), tint, saturate(color.a));
#endif
    gap = min(gap, distance_out_of_stage(vertex_position, onward));
    passed = vec4(tint, pow(max(tint.g, 0.01), gap / distance(stage_min, stage_max)));
}
