// Cook-Torrance's terms, one at a time.
#include "surface/lab/colors.glsl"
#include "surface/lab/terms.glsl"

// D, G and 1, each times the light's brightness: summed over the lights, they give the terms' means.
vec3 weigh_terms(Surface s, Incident light) {
    float D = D_chosen(s.n, safe_normalize(s.v + light.l), s.alpha);
    vec2 terms = dot(s.n, light.l) > 0.0 ? vec2(D, G_chosen(s.n, s.v, light.l, s.alpha, false)) : vec2(0.0);
    return luminance(light.irradiance) * vec3(terms, 1.0);
}

// For light from the mirror direction. A light's own v·h hardly changes over an object, and would show a flat colour.
vec3 show_F(Surface s) {
    return mix(normal_reflectance(s), vec3(mix(s.specular, 1.0, s.metallic)), pow5(1.0 - s.NoV));
}
