// The pbr model under glTF's layers: a coat over a sheen over the base, which may have a film and a grain and be clear.
// CLEARCOAT, SHEEN and the rest are true or false when the shader is compiled, so an absent layer costs nothing.
#include "surface/layers/anisotropy.glsl"
#include "surface/layers/clearcoat.glsl"
#include "surface/layers/iridescence.glsl"
#include "surface/layers/sheen.glsl"
#include "surface/layers/transmission.glsl"

struct Stack {
    Clearcoat coat;
    Sheen sheen;
    Grain grain;
    Model base;
    Glass glass;
    float under_coat;  // the shares of light that get so far
    float under_sheen;
};

Stack prepare_stack(Surface s) {
    Stack m;
    m.coat = prepare_clearcoat(s);
    m.sheen = prepare_sheen(s, s.layers.sheen_color, s.layers.sheen_roughness);
    m.grain = prepare_grain(s);
    m.under_coat = CLEARCOAT ? 1.0 - m.coat.model.specular_albedo.x : 1.0;
    m.under_sheen = SHEEN ? 1.0 - max3(m.sheen.albedo) : 1.0;

    Fresnel metal = Fresnel(s.base_color, vec3(1.0));
    Fresnel dielectric = Fresnel(s.dielectric_f0, vec3(1.0));
    if (IRIDESCENCE) {
        metal = cover_with_film(s, metal);
        dielectric = cover_with_film(s, dielectric);
    }
    if (ANISOTROPY) s.roughness = mean_roughness(m.grain);
    m.base = mix_base(s, metal, dielectric);

    vec3 clear = TRANSMISSION ? s.layers.transmission * m.base.body_albedo : vec3(0.0);
    m.base.diffuse_albedo -= clear;
    m.glass = prepare_glass(s, clear);
    return m;
}

vec3 reflect_light(Surface s, Stack m, Incident light) {
    vec3 color = ANISOTROPY ? reflect_light(s, m.base, m.grain, light) : reflect_light(s, m.base, light);
    if (TRANSMISSION) color += transmit_light(s, m.glass, light);
    if (SHEEN) color = m.under_sheen * color + reflect_light(s, m.sheen, light);
    if (CLEARCOAT) color = m.under_coat * color + reflect_light(m.coat.surface, m.coat.model, light);
    return color;
}

vec3 reflect_ambient(Surface s, Stack m, Ambient ambient) {
    vec3 color = ANISOTROPY ? reflect_ambient(s, m.base, m.grain, ambient) : reflect_ambient(s, m.base, ambient);
    if (SHEEN) color = m.under_sheen * color + reflect_ambient(s, m.sheen, ambient);
    if (CLEARCOAT) color = m.under_coat * color + reflect_ambient(m.coat, ambient);
    return color;
}

#ifdef GLASS
#define REFRACTS

// The light that comes through the surface, and the alpha of that and `reflected` together.
vec4 look_through(Surface s, Ambient ambient, vec3 reflected, float exposure) {
    Stack m = prepare_stack(s);
    m.glass.albedo *= m.under_coat * m.under_sheen;
    return transmit_scene(s, m.glass, ambient, reflected, exposure);
}
#endif

// From here on, the stack is the model.
#define Model Stack
#define prepare_model prepare_stack
