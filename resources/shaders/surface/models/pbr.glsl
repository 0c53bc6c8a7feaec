// Cook-Torrance with GGX over Lambert, with multiple scattering.
#include "lib/microfacet.glsl"
#include "surface/environment.glsl"

// What a model works out once for all the lights.
struct Model {
    vec3 f0;
    float f90;
    vec3 specular_albedo;
    vec3 diffuse_albedo;  // with the multiple scattering, which is as diffuse
};

// The metal and the dielectric are weighed apart: mixing f0 first would lose energy between them.
Model prepare_model(Surface s) {
    vec2 AB = textureLod(brdf_table, vec2(s.NoV, s.roughness), 0.0).xy;
    vec3 Ess = s.specular * (s.dielectric_f0 * AB.x + AB.y);
    vec3 Ems = s.specular * multiple_scattering(s.dielectric_f0, AB);
    vec3 dielectric = Ems + s.base_color * (1.0 - max3(Ess + Ems));

    Model m;
    m.f0 = mix(s.specular * s.dielectric_f0, s.base_color, s.metallic);
    m.f90 = mix(s.specular, 1.0, s.metallic);
    m.specular_albedo = m.f0 * AB.x + m.f90 * AB.y;
    m.diffuse_albedo = mix(dielectric, multiple_scattering(s.base_color, AB), s.metallic);
    return m;
}

vec3 reflect_light(Surface s, Model m, Incident light) {
    vec3 diffuse = m.diffuse_albedo / PI * soft_cosine(s.n, light) * light.irradiance;
    light = focus_light(light, s.n, s.v, s.alpha);  // each lobe focuses an area light for itself
    float NoL = soft_cosine(s.n, light);
    vec3 h = safe_normalize(s.v + light.l);
    float D = D_GGX_blurred(sin2_between(s.n, h), square(s.alpha), highlight_blur(s.blur, light));
    float V = V_SmithGGX(s.NoV, NoL, square(s.alpha));
    vec3 F = mix(m.f0, vec3(m.f90), pow5(1.0 - dot(s.v, h)));
    return diffuse + D * V * unmirrored_share(light, s.roughness) * F * NoL * light.irradiance;
}

vec3 reflect_ambient(Surface s, Model m, Ambient ambient) {
    return m.diffuse_albedo * diffuse_light(s.n, m.diffuse_albedo + m.specular_albedo, ambient) +
           m.specular_albedo * specular_light(s.n, s.v, s.roughness, ambient);
}
