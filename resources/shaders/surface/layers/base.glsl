// glTF's base material: Cook-Torrance with GGX over Lambert, with multiple scattering.
#include "lib/layered_bsdf.glsl"
#include "lib/microfacet.glsl"
#include "surface/environment.glsl"

Layers base_layers(Surface s) {
    return base_layers(s.base_color, s.metallic, s.specular, s.dielectric_f0);
}

Lobes weigh_lobes(Surface s, Layers layers) {
    return compose_layers(layers, textureLod(brdf_table, vec2(s.NoV, s.roughness), 0.0).xy);
}

vec3 reflect_light(Surface s, Lobes base, Incident light) {
    float cosine = soft_cosine(s.n, light);
    vec3 diffuse = base.diffuse_albedo / PI * cosine * light.irradiance;

    // Each lobe focuses an area light for itself.
    light = focus_light(light, cosine, frame_about(s.n), s.v, vec2(s.alpha));
    float NoL = small_cosine(s.n, light);
    vec3 h = safe_normalize(s.v + light.l);
    float D = D_GGX_blurred(sin2_between(s.n, h), square(s.alpha), highlight_blur(s.blur, light));
    float V = V_SmithGGX(s.NoV, NoL, square(s.alpha));
    vec3 F = F_Schlick(base.F, dot(s.v, h));
    return diffuse + D * V * unmirrored_share(light, s, s.roughness) * F * NoL * light.irradiance;
}

vec3 diffuse_ambient(Surface s, Lobes base, Ambient ambient) {
    return base.diffuse_albedo * diffuse_light(s.n, base.diffuse_albedo + base.specular_albedo, ambient);
}

vec3 reflect_ambient(Surface s, Lobes base, Ambient ambient) {
    return diffuse_ambient(s, base, ambient) + base.specular_albedo * specular_light(s.n, s.v, s.roughness, ambient);
}
