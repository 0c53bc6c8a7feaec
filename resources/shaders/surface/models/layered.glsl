// The default model under glTF's layers: a clearcoat over a sheen over the base, which may have a thin film, be
// anisotropic and transmit. SHEEN_LAYER and the rest are constants, so an absent layer costs nothing.
#include "lib/thin_film.glsl"
#include "surface/layers/anisotropy.glsl"
#include "surface/layers/clearcoat.glsl"
#include "surface/layers/sheen.glsl"
#include "surface/layers/transmission.glsl"
#include TRANSLUCENT

struct Model {
    Clearcoat coat;
    Sheen sheen;
    Anisotropy anisotropy;
    BaseLobes base;
    Glass glass;
    float under_coat;  // the shares of light that get so far
    float under_sheen;
#ifdef TRANSLUCENT
    Translucency translucency;
#endif
};

Fresnel iridescent(Surface s, vec3 f0) {
    if (!IRIDESCENCE_LAYER) return fresnel_of(f0);
    vec2 range = material.iridescence_thickness;
    float thickness = mix(range.x, range.y, IRIDESCENCE_THICKNESS_MAP);
    float strength = material.iridescence * IRIDESCENCE_MAP;
    return under_thin_film(fresnel_of(f0), s.NoV, material.iridescence_ior, thickness, strength);
}

Model prepare_model(Surface s) {
    Model m;
    m.coat = prepare_clearcoat(s);
    m.sheen = prepare_sheen(s);
    m.anisotropy = prepare_anisotropy(s, s.alpha);
    m.under_coat = CLEARCOAT_LAYER ? 1.0 - m.coat.lobes.specular_albedo.x : 1.0;
    m.under_sheen = SHEEN_LAYER ? 1.0 - max3(m.sheen.albedo) : 1.0;

    if (ANISOTROPY_LAYER) s.roughness = mean_roughness(m.anisotropy);
    m.base = prepare_base(s, iridescent(s, s.base_color), iridescent(s, s.dielectric_f0));

    vec3 clear = TRANSMISSION_LAYER ? material.transmission * TRANSMISSION_MAP * m.base.body_albedo : vec3(0.0);
    m.base.diffuse_albedo -= clear;
    m.glass = prepare_glass(s, clear);
#ifdef TRANSLUCENT
    m.translucency = take_translucency(m.base, m.under_coat * m.under_sheen);
#endif
    return m;
}

vec3 reflect_light(Surface s, Model m, Incident light) {
    vec3 color = ANISOTROPY_LAYER ? reflect_light(s, m.base, m.anisotropy, light) : reflect_light(s, m.base, light);
    if (TRANSMISSION_LAYER) color += transmit_light(s, m.glass, light);
    if (SHEEN_LAYER) color = m.under_sheen * color + reflect_light(s, m.sheen, light);
    if (CLEARCOAT_LAYER) color = m.under_coat * color + reflect_light(m.coat.surface, m.coat.lobes, light);
    return color;
}

vec3 reflect_ambient(Surface s, Model m, Ambient ambient) {
    if (TRACED_GLASS) ambient = with_mirrored_stage(s, ambient);
    vec3 color =
        ANISOTROPY_LAYER ? reflect_ambient(s, m.base, m.anisotropy, ambient) : reflect_ambient(s, m.base, ambient);
    if (SHEEN_LAYER) color = m.under_sheen * color + reflect_ambient(s, m.sheen, ambient);
    if (CLEARCOAT_LAYER) color = m.under_coat * color + reflect_ambient(m.coat, ambient);
#ifdef TRANSLUCENT
    color += translucent_ambient(s, m.translucency, ambient);
#endif
    return color;
}

// The light that comes through the surface, and the alpha of that and `reflected` together.
vec4 look_through(Surface s, vec3 reflected) {
    Model m = prepare_model(s);
    m.glass.albedo *= m.under_coat * m.under_sheen;
    return transmit_scene(s, m.glass, reflected);
}
