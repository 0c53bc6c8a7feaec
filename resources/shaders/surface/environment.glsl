// The baked light of the environment, and how occlusion changes it.
#include "lib/limits.glsl"
#include "lib/prefilter.glsl"
#include "surface/surface.glsl"

layout(std140) uniform Environment {
    mat3 from_stage;
    float scale;
    float last_level;
    float smallest_source;  // the angular radius of a key light; 0 if there is none
} environment;

uniform samplerCube irradiance_map;
uniform samplerCube prefiltered_map;
uniform sampler2D brdf_table;

// Over π.
vec3 irradiance(vec3 n) {
    return environment.scale * textureLod(irradiance_map, environment.from_stage * n, 0.0).rgb;
}

// The smoothest surfaces are mirrors, whatever floor their alpha has.
float prefiltered_level(float roughness) {
    return roughness_to_level(roughness, environment.last_level) * saturate(square(roughness) / MIN_ALPHA - 1.0);
}

vec3 prefiltered_at(vec3 direction, float level) {
    return environment.scale * textureLod(prefiltered_map, environment.from_stage * direction, level).rgb;
}

// A rough lobe leans from the mirror direction towards the normal.
vec3 lobe_axis(vec3 n, vec3 v, float roughness) {
    return mix(reflect(-v, n), n, textureLod(brdf_table, vec2(saturate(dot(n, v)), roughness), 0.0).z);
}

// The maps are filtered for a lobe seen head on. Seen aslant, a smooth lobe narrows sideways by n·v, and a rough one
// fills the hemisphere regardless: this is the roughness whose head-on lobe covers the same solid angle.
float slanted_roughness(float NoV, float roughness) {
    return roughness * sqrt(sqrt(mix(NoV, 1.0, square(roughness))));
}

// The part of a key light's highlight that the prefiltered levels do not hold already.
float unmirrored_share(Incident light, float NoV, float roughness) {
    return saturate(prefiltered_level(slanted_roughness(NoV, roughness)) - light.sharp);
}

// An occlusion map dims those levels, but must not dim direct light, so the highlight makes that up too.
float unmirrored_share(Incident light, Surface s, float roughness) {
    return mix(1.0, unmirrored_share(light, s.NoV, roughness), s.occlusion);
}

// Light that bounces within the crease itself (Jimenez et al. 2016).
vec3 multi_bounce(float ao, vec3 albedo) {
    vec3 a = 2.0404 * albedo - 0.3324;
    vec3 b = 0.6417 - 4.7951 * albedo;
    vec3 d = 2.7552 * albedo + 0.6903;
    return clamp(((a * ao + b) * ao + d) * ao, ao, 1.0);
}

// Lagarde and de Rousiers 2014.
float specular_occlusion(float NoV, float ao, float alpha) {
    return saturate(pow(NoV + ao + 1e-4, exp2(-16.0 * alpha - 1.0)) - 1.0 + ao);
}

// What a white Lambert surface would show; `albedo` colours the bounces.
vec3 diffuse_light(vec3 n, vec3 albedo, Ambient ambient) {
    vec3 light = max(ambient.visibility * irradiance(n) + ambient.bounce, 0.0);
    // Where other objects block the sky, the crease is likely theirs: a dark block on a white floor returns little.
    const float OWN_WALLS = 0.05;  // the occlusion under which the surface's own albedo takes over
    vec3 walls = (max(ambient.bounce, 0.0) + OWN_WALLS * albedo * light)
                 / max((1.0 + OWN_WALLS - ambient.visibility) * light, 1e-20);
    return ambient.detail < 1.0 ? light * multi_bounce(ambient.detail, min(walls, 1.0)) : light;
}

// A rougher lobe sees too much for a few rays, and the occlusion alone does as well.
float traced_share(float alpha) { return 1.0 - smoothstep(0.75 * ROUGHEST_TRACED, ROUGHEST_TRACED, alpha); }

// What a white lobe would show. Where no rays were traced for it, what blocks it has the blockers' mean radiance.
vec3 specular_light(vec3 n, vec3 v, float roughness, Ambient ambient) {
    float alpha = square(roughness);
    float NoV = saturate(dot(n, v));
    vec3 axis = lobe_axis(n, v, roughness);
    vec3 sky = prefiltered_at(axis, prefiltered_level(slanted_roughness(NoV, roughness)));
#ifdef BARE
    return sky;
#else
    const float LEAST_BLOCKED = 0.02;  // below this, the quotient would be mostly noise
    vec3 blockers = max(ambient.bounce, 0.0) / max(1.0 - ambient.visibility, LEAST_BLOCKED);
    vec3 light = mix(blockers, sky, specular_occlusion(NoV, ambient.visibility, alpha));
    light *= specular_occlusion(NoV, ambient.detail, alpha);
    if (ambient.traced_alpha < 0.0) return light;
    vec3 traced = ambient.reflection.rgb + (1.0 - ambient.reflection.a) * sky;
    return mix(light, traced, traced_share(alpha) * saturate(1.5 - 3.0 * abs(alpha - ambient.traced_alpha)));
#endif
}
