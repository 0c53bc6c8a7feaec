// KHR_materials_sheen: fibres that stand on the surface (Estevez and Kulla 2017).
#include "lib/microfacet.glsl"
#include "surface/environment.glsl"

// By the root of n·v and roughness: a white lobe's albedo, and the mean direction of its half on one side of the viewer.
uniform sampler2D sheen_table;

struct Sheen {
    vec3 color;
    vec3 albedo;
    vec3 heading;  // x is towards the viewer and z along the normal
    float alpha;
};

float fibre_alpha(float roughness) {
    return max(square(roughness), 0.01);
}

// The paper's fit to Smith's Λ.
float fibre_lambda(float alpha, float cosine) {
    float t = square(1.0 - alpha);
    vec2 x = vec2(max(min(cosine, 1.0 - cosine), 1e-9), 0.5);
    vec2 curve = mix(21.5473, 25.3245, t) / (1.0 + mix(3.82987, 3.32435, t) * pow(x, vec2(mix(0.16801, 0.19823, t)))) +
                 mix(-1.97760, -1.27393, t) * x + mix(-4.32054, -4.85967, t);
    return exp(cosine < 0.5 ? curve.x : 2.0 * curve.y - curve.x);
}

// The BRDF times n·l.
float fibre_lobe(float alpha, float NoV, float NoL, float sin2_nh) {
    float D = (2.0 + 1.0 / alpha) * pow(max(sin2_nh, 1e-9), 0.5 / alpha) / (2.0 * PI);
    return D / ((1.0 + fibre_lambda(alpha, NoV) + fibre_lambda(alpha, NoL)) * 4.0 * NoV);
}

Sheen prepare_sheen(Surface s, vec3 color, float roughness) {
    vec4 white = textureLod(sheen_table, vec2(sqrt(s.NoV), roughness), 0.0);
    color /= max(white.x, 1.0);  // at the horizon the fit gives off more than it receives
    return Sheen(color, color * white.x, white.yzw, fibre_alpha(roughness));
}

vec3 reflect_light(Surface s, Sheen sheen, Incident light) {
    float NoL = soft_cosine(s.n, light);
    float lobe = fibre_lobe(sheen.alpha, s.NoV, NoL, sin2_between(s.n, safe_normalize(s.v + light.l)));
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
