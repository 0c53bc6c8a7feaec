// Cook-Torrance with GGX over Lambert, with multiple scattering.
#include "lib/microfacet.glsl"
#include "surface/environment.glsl"

// What a model works out once for all the lights.
struct Model {
    vec3 f0;
    vec3 f90;
    vec3 specular_albedo;
    vec3 diffuse_albedo;  // with the multiple scattering, which is as diffuse
    vec3 body_albedo;     // the part of that which has been inside the dielectric
};

// The metal and the dielectric are weighed apart: mixing f0 first would lose energy between them.
Model mix_base(Surface s, Fresnel metal, Fresnel dielectric) {
    vec2 AB = textureLod(brdf_table, vec2(s.NoV, s.roughness), 0.0).xy;
    float gloss = (1.0 - s.metallic) * s.specular;
    vec3 Ems = multiple_scattering(dielectric, AB);

    Model m;
    m.f0 = s.metallic * metal.f0 + gloss * dielectric.f0;
    m.f90 = s.metallic * metal.f90 + gloss * dielectric.f90;
    m.specular_albedo = single_scattering(Fresnel(m.f0, m.f90), AB);
    m.body_albedo = s.base_color * (1.0 - s.metallic - gloss * max3(single_scattering(dielectric, AB) + Ems));
    m.diffuse_albedo = s.metallic * multiple_scattering(metal, AB) + gloss * Ems + m.body_albedo;
    return m;
}

Model prepare_model(Surface s) {
    return mix_base(s, Fresnel(s.base_color, vec3(1.0)), Fresnel(s.dielectric_f0, vec3(1.0)));
}

vec3 reflect_light(Surface s, Model m, Incident light) {
    vec3 diffuse = m.diffuse_albedo / PI * soft_cosine(s.n, light) * light.irradiance;
    light = focus_light(light, s.n, s.v, s.alpha);  // each lobe focuses an area light for itself
    float NoL = soft_cosine(s.n, light);
    vec3 h = safe_normalize(s.v + light.l);
    float D = D_GGX_blurred(sin2_between(s.n, h), square(s.alpha), highlight_blur(s.blur, light));
    float V = V_SmithGGX(s.NoV, NoL, square(s.alpha));
    vec3 F = mix(m.f0, m.f90, pow5(1.0 - dot(s.v, h)));
    return diffuse + D * V * unmirrored_share(light, s.NoV, s.roughness) * F * NoL * light.irradiance;
}

vec3 reflect_ambient(Surface s, Model m, Ambient ambient) {
    return m.diffuse_albedo * diffuse_light(s.n, m.diffuse_albedo + m.specular_albedo, ambient) +
           m.specular_albedo * specular_light(s.n, s.v, s.roughness, ambient);
}

// Only a material with layers names this file.
#include LAYERS
