// glTF's base material: Cook-Torrance with GGX over Lambert, with multiple scattering.
#include "lib/microfacet.glsl"
#include "surface/environment.glsl"

BaseLobes prepare_base(Surface s, Fresnel metal, Fresnel dielectric) {
    vec2 AB = textureLod(brdf_table, vec2(s.NoV, s.roughness), 0.0).xy;
    return mix_base(s.base_color, s.metallic, s.specular, metal, dielectric, AB);
}

BaseLobes prepare_base(Surface s) {
    return prepare_base(s, fresnel_of(s.base_color), fresnel_of(s.dielectric_f0));
}

vec3 reflect_light(Surface s, BaseLobes base, Incident light) {
    vec3 diffuse = base.diffuse_albedo / PI * soft_cosine(s.n, light) * light.irradiance;

    light = focus_light(light, s.n, s.v, s.alpha);  // each lobe focuses an area light for itself
    float NoL = soft_cosine(s.n, light);
    vec3 h = safe_normalize(s.v + light.l);
    float D = D_GGX_blurred(sin2_between(s.n, h), square(s.alpha), highlight_blur(s.blur, light));
    float V = V_SmithGGX(s.NoV, NoL, square(s.alpha));
    vec3 F = F_Schlick(base.F, dot(s.v, h));
    return diffuse + D * V * unmirrored_share(light, s, s.roughness) * F * NoL * light.irradiance;
}

vec3 diffuse_ambient(Surface s, BaseLobes base, Ambient ambient) {
    return base.diffuse_albedo * diffuse_light(s.n, base.diffuse_albedo + base.specular_albedo, ambient);
}

vec3 reflect_ambient(Surface s, BaseLobes base, Ambient ambient) {
    return diffuse_ambient(s, base, ambient) + base.specular_albedo * specular_light(s.n, s.v, s.roughness, ambient);
}
