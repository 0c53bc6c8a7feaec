// Ward 1992: an elliptical Gaussian of slopes, stretched along the tangent by the material's anisotropy.
#include "surface/lab/colors.glsl"
#include "surface/lab/lobe.glsl"
#include "surface/lab/terms.glsl"

Model prepare_model(Surface s) {
    float alpha = has_classic_values() ? alpha_of_exponent(material.shininess) : s.alpha;
    Model m = round_lobe(s, diffuse_color(s), highlight_color(s), alpha);
#ifdef LAYERS
    vec3 across = normalize(cross(s.n, s.layers.grain) + 1e-5 * m.frame[1]);
    m.frame = mat3(cross(across, s.n), across, s.n);
    m.alpha.x = mix(alpha, 1.0, square(s.layers.anisotropy));  // as glTF has it

    // A brushed surface mirrors like a row of cylinders, whose normal turns to face the viewer (McAuley 2015).
    float stretch = 1.0 - m.alpha.y / m.alpha.x;
    vec3 facing = safe_normalize(s.v - across * dot(s.v, across));
    m.mirror_normal = normalize(mix(s.n, facing, stretch * sqrt(m.alpha.x)));
    m.mirror_roughness = sqrt(sqrt(m.alpha.x * m.alpha.y));
#endif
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
