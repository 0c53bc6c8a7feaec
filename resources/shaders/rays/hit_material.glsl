// The material at a ray's hit: the base alone, with small maps.
#include "rays/tables.glsl"

uniform sampler2DArray ray_maps;

struct HitMaterial {
    vec3 base_color;
    float opacity;  // 0 or 1 unless it blends
    float roughness;
    float metallic;
    float transmission;
    float specular;
    float occlusion;
    vec3 emission;
    bool unlit;
    float ior;
    vec3 absorption;  // for each unit of length
    float thickness;
    float dispersion;
};

// `width` is that of the ray, for the maps' mip level.
HitMaterial read_material(HitPoint point, float width) {
    vec4 color = material_texel(point.material, 0) * point.color;
    vec4 finish = material_texel(point.material, 1);
    vec4 glow = material_texel(point.material, 2);  // w is the alpha cutoff: 0 if opaque, and negative if it blends
    vec4 medium = material_texel(point.material, 3);
    vec4 to_u = material_texel(point.material, 4);
    vec4 to_v = material_texel(point.material, 5);
    float occlusion = 1.0;
#ifdef RAY_MAPS
    vec4 layers = material_texel(point.material, 6);  // w is 1 if they clamp
    float size = float(textureSize(ray_maps, 0).x);
    vec2 uv = vec3(point.uv, 1.0) * mat2x3(to_u.xyz, to_v.xyz);
    uv = mix(uv, clamp(uv, 0.5 / size, 1.0 - 0.5 / size), layers.w);
    float level = log2(max(width * point.uv_density * length(to_u.xy) * size, 1.0));
    vec4 numbers = textureLod(ray_maps, vec3(uv, layers.y), level);
    color *= textureLod(ray_maps, vec3(uv, layers.x), level);
    finish.xyz *= numbers.xyz;
    occlusion = numbers.w;
    glow.rgb *= textureLod(ray_maps, vec3(uv, layers.z), level).rgb;
#endif
    float opacity = glow.w < 0.0 ? saturate(color.a) : float(color.a >= glow.w);
    return HitMaterial(color.rgb, opacity, finish.x, finish.y, finish.z, max(finish.w, 0.0), occlusion, glow.rgb,
                       finish.w < 0.0, medium.w, medium.xyz, to_u.w * point.scale, to_v.w);
}
