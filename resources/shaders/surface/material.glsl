// A material's values and maps. Each member is set from the C++ field of the same name.
#include "surface/vertex.glsl"

uniform struct Material {
    vec3 base_color;
    float opacity;
    float roughness;
    float metallic;
    vec3 emission;
    float emission_strength;
    float normal_strength;
    float occlusion_strength;
    float alpha_cutoff;
    float ior;
    float specular;
    vec3 specular_color;
    vec3 highlight_color;
    float shininess;
    vec3 ambient_color;
#ifdef LAYERS
    float clearcoat;
    float clearcoat_roughness;
    float clearcoat_normal_strength;
    vec3 sheen_color;
    float sheen_roughness;
    float transmission;
    float thickness;
    float attenuation_distance;
    vec3 attenuation_color;
    float dispersion;
    float iridescence;
    float iridescence_ior;
    vec2 iridescence_thickness;
    float anisotropy;
    float anisotropy_rotation;
#endif
} material;

// For each slot there is a macro such as ROUGHNESS_MAP: a READ_MAP and its channel, or 1 where there is no map.
// HAS_ROUGHNESS_MAP says which.
#ifdef MAP_COUNT
uniform sampler2D maps[MAP_COUNT];
uniform mat3 map_transforms[MAP_COUNT];
#define READ_MAP(i, uv) texture(maps[i], (map_transforms[i] * vec3(uv, 1.0)).xy)
#endif

vec4 read_base_color() {
    vec4 color = vec4(material.base_color, material.opacity * OPACITY_MAP) * BASE_COLOR_MAP;
#ifdef VERTEX_COLORS
    color *= max(vertex_color, 0.0);  // multisampling extrapolates past a triangle's edge
#endif
    return color;
}
