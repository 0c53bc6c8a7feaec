// How glTF's layers share out the light that meets a point. Every renderer here weighs its lobes with this.
#pragma once
#include "lib/fresnel.glsl"

// A material at one point, from the top down. Each takes its share of what those before it leave.
struct Layers {
    float coat_albedo;
    float sheen_albedo;  // in its brightest channel
    float metallic;
    Fresnel metal;
    float specular;  // scales the dielectric's whole reflection
    Fresnel dielectric;
    float transmission;
    float diffuse_transmission;
    vec3 diffuse_transmission_color;
    float subsurface;
    vec3 base_color;
};

// The base material, with nothing over it and a body that is all diffuse.
inline Layers base_layers(vec3 base_color, float metallic, float specular, vec3 dielectric_f0) {
    Layers layers;
    layers.coat_albedo = layers.sheen_albedo = 0.0f;
    layers.metallic = metallic;
    layers.metal = fresnel_of(base_color);
    layers.specular = specular;
    layers.dielectric = fresnel_of(dielectric_f0);
    layers.transmission = layers.diffuse_transmission = layers.subsurface = 0.0f;
    layers.diffuse_transmission_color = vec3(1.0f);
    layers.base_color = base_color;
    return layers;
}

// The weights of the lobes under the clearcoat, with the layers above each counted in.
struct Lobes {
    float under_coat;  // scales the sheen
    Fresnel F;         // of the specular lobe
    vec3 specular_albedo;
    vec3 glass_albedo;
    vec3 translucent_albedo;  // diffuse, on the far side
    vec3 subsurface_albedo;
    float subsurface_share;  // the same, were the body white
    vec3 diffuse_albedo;     // with the microfacets' multiple scattering, which is as diffuse
};

// AB is the specular lobe's split sum. The metal and the dielectric are weighed apart: mixing f0 first would lose
// energy between them.
inline Lobes compose_layers(Layers layers, vec2 AB) {
    Lobes lobes;
    lobes.under_coat = 1.0f - layers.coat_albedo;
    float base = lobes.under_coat * (1.0f - layers.sheen_albedo);
    float metal = base * layers.metallic;
    float gloss = (base - metal) * layers.specular;
    lobes.F.f0 = metal * layers.metal.f0 + gloss * layers.dielectric.f0;
    lobes.F.f90 = metal * layers.metal.f90 + gloss * layers.dielectric.f90;
    lobes.specular_albedo = single_scattering(lobes.F, AB);

    vec3 Ems = multiple_scattering(layers.dielectric, AB);
    float body = max(base - metal - gloss * max3(single_scattering(layers.dielectric, AB) + Ems), 0.0f);
    lobes.glass_albedo = body * layers.transmission * layers.base_color;
    body *= 1.0f - layers.transmission;
    lobes.translucent_albedo = body * layers.diffuse_transmission * layers.diffuse_transmission_color;
    body *= 1.0f - layers.diffuse_transmission;
    lobes.subsurface_share = body * layers.subsurface;
    lobes.subsurface_albedo = lobes.subsurface_share * layers.base_color;
    body *= 1.0f - layers.subsurface;
    lobes.diffuse_albedo = body * layers.base_color + metal * multiple_scattering(layers.metal, AB) + gloss * Ems;
    return lobes;
}
