// A BRDF of your own: Ashikhmin and Shirley 2000, a glossy coat over paint that darkens towards the rim.
//
//   burnish sphere --shading custom --set brdf_file=examples/brdf/ashikhmin-shirley.glsl
//
// Change it while the viewer runs, and save. docs/shading-models.md lists what a Surface holds.

vec3 brdf(Surface s, vec3 l) {
    vec3 h = normalize(s.v + l);
    float NoL = dot(s.n, l);
    float VoH = dot(s.v, h);
    vec3 f0 = normal_reflectance(s);

    float exponent = exponent_of_alpha(s.alpha);
    float lobe = (exponent + 1.0) / (8.0 * PI) * cosine_power(s.n, h, exponent) / (VoH * max(NoL, s.NoV));

    float enters = 1.0 - pow5(1.0 - 0.5 * NoL);
    float leaves = 1.0 - pow5(1.0 - 0.5 * s.NoV);
    return lobe * F_Schlick(f0, VoH) + 28.0 / (23.0 * PI) * body_color(s) * enters * leaves;
}
