// Blinn 1977: a power of the cosine between the normal and the half vector.
#include "surface/lab/phong_family.glsl"

Model prepare_model(Surface s) {
    return phong_lobe(s, 1.0);
}

vec3 specular_brdf(Surface s, Model m, vec3 l, float alpha) {
    float exponent = exponent_of_alpha(alpha);
    return scale_highlight(s, m, l, (exponent + 8.0) / (8.0 * PI)) * cosine_power(s.n, safe_normalize(s.v + l), exponent);
}
