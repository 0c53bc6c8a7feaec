// A material's two colours, for the models that know nothing of metalness.
#include "surface/material.glsl"
#include "surface/surface.glsl"

vec3 normal_reflectance(Surface s) {
    return mix(s.specular * s.dielectric_f0, s.base_color, s.metallic);
}

// What the surface does not reflect at once, and a metal does not absorb.
vec3 body_color(Surface s) {
    return s.base_color * (1.0 - s.metallic) * (1.0 - s.specular * max3(s.dielectric_f0));
}

// A material with a shininess gives its colours outright, as an MTL file does.
bool has_classic_values() { return material.shininess > 0.0; }

vec3 diffuse_color(Surface s) {
    return has_classic_values() ? s.base_color : body_color(s);
}

vec3 highlight_color(Surface s) {
    return (has_classic_values() ? material.highlight_color : normal_reflectance(s)) * HIGHLIGHT_COLOR_MAP.rgb;
}

vec3 ambient_tint() {
    return material.ambient_color * AMBIENT_COLOR_MAP.rgb;
}
