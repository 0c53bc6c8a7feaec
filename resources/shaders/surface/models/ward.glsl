// Ward 1992: an elliptical Gaussian of slopes, stretched along the tangent by the material's anisotropy.
#include "surface/lab/colors.glsl"
#include "surface/lab/lobe.glsl"
#include "surface/lab/terms.glsl"
#include "surface/layers/anisotropy.glsl"

Model prepare_model(Surface s) {
    float alpha = has_classic_values() ? alpha_of_exponent(material.shininess) : s.alpha;
    Model m = round_lobe(s, diffuse_color(s), highlight_color(s), alpha);
    if (!ANISOTROPY_LAYER) return m;

    Anisotropy lobe = prepare_anisotropy(s, alpha);
    m.frame = lobe.frame;
    m.alpha = lobe.alpha;

    // A brushed surface mirrors like a row of cylinders, whose normal turns to face the viewer (McAuley 2015).
    float stretch = 1.0 - m.alpha.y / m.alpha.x;
    vec3 facing = safe_normalize(s.v - m.frame[1] * dot(s.v, m.frame[1]));
    m.mirror_normal = normalize(mix(s.n, facing, stretch * sqrt(m.alpha.x)));
    m.mirror_roughness = sqrt(sqrt(m.alpha.x * m.alpha.y));
    return m;
}

vec3 specular_brdf(Surface s, Model m, vec3 l, float alpha) {
    vec2 widths = vec2(alpha, sqrt(square(m.alpha.y) + max(square(alpha) - square(m.alpha.x), 0.0)));
    vec3 h = (s.v + l) * m.frame;
    vec2 slope = h.xy / (h.z * widths);
    return m.specular * exp(-dot(slope, slope)) / (4.0 * PI * widths.x * widths.y * sqrt(dot(s.n, l) * s.NoV));
}

vec3 reflect_ambient(Surface s, Model m, Ambient ambient) {
    m.specular_albedo = measure_albedo(s, m);
    return reflect_environment(s, m, ambient);
}
