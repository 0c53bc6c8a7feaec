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
    Lobes lobes;
    Glass glass;
};

Model prepare_model(Surface s) {
    Model m;
    m.coat = prepare_clearcoat(s);
    m.sheen = prepare_sheen(s);
    m.anisotropy = prepare_anisotropy(s, s.alpha);

    Layers layers = base_layers(s);
    if (CLEARCOAT_LAYER) layers.coat_albedo = m.coat.lobes.specular_albedo.x;
    if (SHEEN_LAYER) layers.sheen_albedo = max3(m.sheen.albedo);
    if (IRIDESCENCE_LAYER) {
        float thickness = mix(material.iridescence_thickness.x, material.iridescence_thickness.y, IRIDESCENCE_THICKNESS_MAP);
        layers = under_thin_film(layers, s.NoV, material.iridescence_ior, thickness, material.iridescence * IRIDESCENCE_MAP);
    }
    if (TRANSMISSION_LAYER) layers.transmission = material.transmission * TRANSMISSION_MAP;
    if (DIFFUSE_TRANSMISSION_LAYER) {
        layers.diffuse_transmission = material.diffuse_transmission * DIFFUSE_TRANSMISSION_MAP;
        layers.diffuse_transmission_color = material.diffuse_transmission_color * DIFFUSE_TRANSMISSION_COLOR_MAP.rgb;
    }
    if (SUBSURFACE_LAYER) layers.subsurface = material.subsurface;

    if (ANISOTROPY_LAYER) s.roughness = mean_roughness(m.anisotropy);
    m.lobes = weigh_lobes(s, layers);
    m.glass = prepare_glass(s, m.lobes.glass_albedo);
    return m;
}

vec3 reflect_light(Surface s, Model m, Incident light) {
    vec3 color = ANISOTROPY_LAYER ? reflect_light(s, m.lobes, m.anisotropy, light) : reflect_light(s, m.lobes, light);
    if (TRANSMISSION_LAYER) color += transmit_light(s, m.glass, light);
    if (SHEEN_LAYER) color += m.lobes.under_coat * reflect_light(s, m.sheen, light);
    if (CLEARCOAT_LAYER) color += reflect_light(m.coat.surface, m.coat.lobes, light);
    return color;
}

vec3 reflect_ambient(Surface s, Model m, Ambient ambient) {
    if (TRACED_GLASS) ambient = with_mirrored_stage(s, ambient);
    vec3 color =
        ANISOTROPY_LAYER ? reflect_ambient(s, m.lobes, m.anisotropy, ambient) : reflect_ambient(s, m.lobes, ambient);
    if (SHEEN_LAYER) color += m.lobes.under_coat * reflect_ambient(s, m.sheen, ambient);
    if (CLEARCOAT_LAYER) color += reflect_ambient(m.coat, ambient);
#ifdef TRANSLUCENT
    color += translucent_ambient(s, m.lobes, ambient);
#endif
    return color;
}

// The light that comes through the surface, and the alpha of that and `reflected` together.
vec4 look_through(Surface s, vec3 reflected) {
    return transmit_scene(s, prepare_model(s).glass, reflected);
}
