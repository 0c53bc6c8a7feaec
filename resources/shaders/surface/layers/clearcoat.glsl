// KHR_materials_clearcoat: a varnish. It is a second surface, with its own normal and no body.
#include "surface/layers/base.glsl"
#include "surface/material.glsl"
#include "surface/normals.glsl"

struct Clearcoat {
    Surface surface;
    Lobes lobes;
};

// The base's normal map does not reach the coat.
vec3 clearcoat_normal(Surface s) {
    vec3 bent = bend_normal(s, CLEARCOAT_NORMAL_MAP.xyz, vec2(material.clearcoat_normal_strength));
    return face_viewer(HAS_CLEARCOAT_NORMAL_MAP ? bent : s.normal, s.v);
}

// The share of the surface's emission that gets out.
vec3 clearcoat_transmittance(Surface s) {
    vec3 F = F_Schlick(vec3(f0_of(CLEARCOAT_IOR)), dot(clearcoat_normal(s), s.v));
    return 1.0 - material.clearcoat * CLEARCOAT_MAP * F;
}

Clearcoat prepare_clearcoat(Surface s) {
    s.n = clearcoat_normal(s);
    s.NoV = saturate(dot(s.n, s.v));
    s.alpha = filter_alpha(material.clearcoat_roughness * CLEARCOAT_ROUGHNESS_MAP, s.blur);
    s.roughness = sqrt(s.alpha);
    s.metallic = 0.0;
    s.specular = material.clearcoat * CLEARCOAT_MAP;
    s.dielectric_f0 = vec3(f0_of(CLEARCOAT_IOR));

    Lobes lobes = weigh_lobes(s, base_layers(s));
    lobes.diffuse_albedo = vec3(0.0);
    return Clearcoat(s, lobes);
}

vec3 reflect_ambient(Clearcoat coat, Ambient ambient) {
    return coat.lobes.specular_albedo * specular_light(coat.surface.n, coat.surface.v, coat.surface.roughness, ambient);
}
