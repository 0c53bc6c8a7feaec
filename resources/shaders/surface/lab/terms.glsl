// Each choice of Cook-Torrance's D and G.
#include "generated/enums.glsl"
#include "lib/microfacet.glsl"

#ifndef DISTRIBUTION
#define DISTRIBUTION DISTRIBUTION_GGX
#define MASKING MASKING_SMITH_CORRELATED
#endif

// The power of n·h that is as wide as a Beckmann lobe (Walter et al. 2007), and the way back.
float exponent_of_alpha(float alpha) { return 2.0 / square(alpha) - 2.0; }
float alpha_of_exponent(float exponent) { return sqrt(2.0 / (exponent + 2.0)); }

// (a·b) to a power, or 0 past a right angle. A sharp lobe has its digits in the sine, so that is used near the peak.
float cosine_power(vec3 a, vec3 b, float exponent) {
    float sin2 = sin2_between(a, b);
    float log_cos2 = sin2 < 0.01 ? -sin2 * (1.0 + 0.5 * sin2) : log(max(1.0 - sin2, 1e-20));
    return dot(a, b) > 0.0 ? exp(0.5 * exponent * log_cos2) : 0.0;
}

// Beckmann and Spizzichino 1963.
float D_Beckmann(float sin2_nh, float alpha2) {
    float cos2 = max(1.0 - sin2_nh, 1e-6);
    return exp(-sin2_nh / (alpha2 * cos2)) / (PI * alpha2 * square(cos2));
}

float D_chosen(vec3 n, vec3 h, float alpha) {
    if (DISTRIBUTION == DISTRIBUTION_GGX) return D_GGX(sin2_between(n, h), square(alpha));
    if (DISTRIBUTION == DISTRIBUTION_BECKMANN) return D_Beckmann(sin2_between(n, h), square(alpha));
    return cosine_power(n, h, exponent_of_alpha(alpha)) / (PI * square(alpha));  // Blinn 1977
}

// Smith 1967. Blinn-Phong borrows Beckmann's, which is Walter's fit.
float smith_lambda(float cosine, float alpha) {
    float a = cosine / (alpha * sqrt(max(1.0 - square(cosine), 1e-12)));
    if (DISTRIBUTION == DISTRIBUTION_GGX) return 0.5 * (sqrt(1.0 + 1.0 / square(a)) - 1.0);
    return a < 1.6 ? max(1.0 - 1.259 * a + 0.396 * a * a, 0.0) / (3.535 * a + 2.181 * a * a) : 0.0;
}

// Schlick's form has one constant for lights and another for the environment (Karis 2013).
float G_chosen(vec3 n, vec3 v, vec3 l, float alpha, bool ambient) {
    vec2 cosines = max(vec2(dot(n, v), dot(n, l)), 1e-6);
    if (MASKING == MASKING_COOK_TORRANCE) {  // Cook and Torrance 1982
        vec3 h = safe_normalize(v + l);
        return saturate(2.0 * dot(n, h) * min(cosines.x, cosines.y) / max(dot(v, h), 1e-6));
    }
    if (MASKING == MASKING_SCHLICK_GGX) {
        vec2 G1 = cosines / mix(cosines, vec2(1.0), ambient ? 0.5 * alpha : square(sqrt(alpha) + 1.0) / 8.0);
        return G1.x * G1.y;
    }
    vec2 lambda = vec2(smith_lambda(cosines.x, alpha), smith_lambda(cosines.y, alpha));
    if (MASKING == MASKING_SMITH_SEPARABLE) return 1.0 / ((1.0 + lambda.x) * (1.0 + lambda.y));
    return 1.0 / (1.0 + lambda.x + lambda.y);
}
