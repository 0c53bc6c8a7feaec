// KHR_materials_clearcoat: a varnish of index 1.5. It is a second surface, with its own normal and no body.
#include "surface/models/pbr.glsl"

struct Clearcoat {
    Surface surface;
    Model model;
};

Clearcoat prepare_clearcoat(Surface s) {
    s.n = s.layers.clearcoat_n;
    s.NoV = saturate(dot(s.n, s.v));
    s.alpha = s.layers.clearcoat_alpha;
    s.roughness = sqrt(s.alpha);
    s.metallic = 0.0;
    s.specular = s.layers.clearcoat;
    s.dielectric_f0 = vec3(f0_of(1.5));

    Model m = prepare_model(s);
    m.diffuse_albedo = vec3(0.0);
    return Clearcoat(s, m);
}

vec3 reflect_ambient(Clearcoat coat, Ambient ambient) {
    return coat.model.specular_albedo * specular_light(coat.surface.n, coat.surface.v, coat.surface.roughness, ambient);
}
