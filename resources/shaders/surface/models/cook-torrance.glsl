// Cook and Torrance 1982, with any D and G. It is the base of pbr.glsl without the layers, and measures the albedo that
// the other reads from a table.
#include "surface/lab/colors.glsl"
#include "surface/lab/lobe.glsl"
#include "surface/lab/terms.glsl"

vec3 specular_brdf(Surface s, Model m, vec3 l, float alpha) {
    vec3 h = safe_normalize(s.v + l);
    vec3 F = mix(m.specular, vec3(mix(s.specular, 1.0, s.metallic)), pow5(1.0 - saturate(dot(s.v, h))));
    return D_chosen(s.n, h, alpha) * G_chosen(s.n, s.v, l, m.alpha.x, m.ambient) * F / (4.0 * dot(s.n, l) * s.NoV);
}

// The lobe's albedo is f0 A + f90 B. A metal that is white in one channel and black in the next gives both at once.
vec2 measure_AB(Surface s, Model m) {
    s.metallic = 1.0;
    m.specular = vec3(1.0, 0.0, 0.0);
    vec3 albedo = measure_albedo(s, m);
    return vec2(albedo.r - albedo.g, albedo.g) / max(albedo.r, 1.0);
}

Model prepare_model(Surface s) {
    Model m = round_lobe(s, body_color(s), normal_reflectance(s), s.alpha);
    vec2 AB = measure_AB(s, m);
    m.specular_albedo = m.specular * AB.x + mix(s.specular, 1.0, s.metallic) * AB.y;
#ifdef MULTIPLE_SCATTERING
    vec3 scattered = s.specular * multiple_scattering(s.dielectric_f0, AB);
    float reflected = max3(s.specular * (s.dielectric_f0 * AB.x + AB.y) + scattered);
    m.diffuse = mix(scattered + s.base_color * (1.0 - reflected), multiple_scattering(s.base_color, AB), s.metallic);
#endif
    return m;
}

vec3 reflect_ambient(Surface s, Model m, Ambient ambient) {
    return reflect_environment(s, m, ambient);
}
