// KHR_materials_sheen: Charlie sheen over the base.
#include "lib/sheen.glsl"
#include "surface/environment.glsl"
#include "surface/material.glsl"

// By the root of n·v and roughness: a white lobe's albedo, and the mean direction of its half on one side of the viewer.
uniform sampler2D sheen_table;

struct Sheen {
    vec3 color;
    vec3 albedo;
    vec3 heading;  // x is towards the viewer and z along the normal
    float alpha;
};

Sheen prepare_sheen(Surface s) {
    vec3 color = material.sheen_color * SHEEN_COLOR_MAP.rgb;
    float roughness = material.sheen_roughness * SHEEN_ROUGHNESS_MAP;
    vec4 white = textureLod(sheen_table, vec2(sqrt(s.NoV), roughness), 0.0);
    color /= max(white.x, 1.0);  // at the horizon the fit gives off more than it receives
    return Sheen(color, color * white.x, white.yzw, charlie_alpha(roughness));
}

vec3 reflect_light(Surface s, Sheen sheen, Incident light) {
    float NoL = soft_cosine(s.n, light);
    float lobe = charlie_lobe(s.NoV, NoL, sin2_between(s.n, safe_normalize(s.v + light.l)), sheen.alpha);
    // The lobe is at its brightest just above the horizon, so it is eased off there to spare a hard terminator.
    return sheen.color * lobe * saturate(20.0 * NoL) * light.irradiance;
}

// The lobe is a low arc about the normal. Each half of it is about as wide as a diffuse lobe.
vec3 reflect_ambient(Surface s, Sheen sheen, Ambient ambient) {
    vec3 forward = safe_normalize(s.v - s.n * s.NoV);
    vec3 middle = sheen.heading.x * forward + sheen.heading.z * s.n;
    vec3 aside = sheen.heading.y * cross(s.n, forward);
    return 0.5 * sheen.albedo * (diffuse_light(normalize(middle + aside), sheen.albedo, ambient) +
                                 diffuse_light(normalize(middle - aside), sheen.albedo, ambient));
}
