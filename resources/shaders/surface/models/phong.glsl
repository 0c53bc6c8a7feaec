// Phong 1975: a power of the cosine between the light and the mirror direction. Normalised by Lafortune and Willems 1994.
#include "surface/lab/phong_family.glsl"

Model prepare_model(Surface s) {
    Model m = phong_lobe(s, 4.0);
    // A lobe about n·h narrows towards grazing; this one stays round.
    m.alpha.y = min(m.alpha.x / s.NoV, 1.0);
    return m;
}

vec3 specular_brdf(Surface s, Model m, vec3 l, float alpha) {
    float exponent = exponent_of_alpha(alpha) / 4.0;
    return scale_highlight(s, m, l, (exponent + 2.0) / (2.0 * PI)) * cosine_power(reflect(-s.v, s.n), l, exponent);
}
