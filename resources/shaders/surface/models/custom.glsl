// A user's file, BRDF_FILE, which defines vec3 brdf(Surface s, vec3 l). Small lights evaluate it as it is. For area
// lights and the environment it is split into a diffuse part and a lobe as wide as the material's roughness.
#include "surface/lab/colors.glsl"
#include "surface/lab/lobe.glsl"
#include "surface/lab/terms.glsl"

const float HALF_MAX = LARGEST_HALF;  // its name in BRDF files; in C++, OpenEXR has a macro of that name
#include BRDF_FILE

// One careless formula must not spread through the bloom.
vec3 checked_brdf(Surface s, vec3 l) {
    vec3 f = brdf(s, l);
    return any(isnan(f)) ? vec3(0.0) : clamp(f, 0.0, 1e12);
}

// Directions come from a cosine and from the lobe. How far the BRDF leans to where the lobe's are the likelier, between
// what each of those two would give, is the lobe's share of the albedo.
Model prepare_model(Surface s) {
    const int PAIRS = 16;
    Model m = round_lobe(s, vec3(0.0), vec3(0.0), s.alpha);
    mat2x3 own = mat2x3(0.0);  // in each, the whole integral and then the part that leans to the lobe
    vec2 matt = vec2(0.0);
    vec2 glossy = vec2(0.0);
    for (int i = 0; i < 2 * PAIRS; ++i) {
        float u = (float(i / 2) + 0.5) / float(PAIRS);
        vec3 l = i % 2 == 0 ? m.frame * vec3(sqrt(u) * unit_circle(float(i / 2) * GOLDEN_ANGLE), sqrt(1.0 - u))
                            : lobe_direction(s, m, i / 2, PAIRS);
        float NoL = dot(s.n, l);
        if (NoL <= 1e-5) continue;
        // The lobe fades at the horizon, or a direction that crossed it would leave a ring.
        vec2 pdf = vec2(NoL / PI, lobe_pdf(s, m, l));
        vec2 weight = vec2(1.0, pdf.y / (pdf.x + pdf.y)) / ((pdf.x + pdf.y) * float(PAIRS));
        own += outerProduct(checked_brdf(s, l) * NoL, weight);
        matt += pdf.x * weight;
        glossy += pdf.y * weight / (1.0 + smith_lambda(NoL, s.alpha));
    }
    float least = matt.y / matt.x;
    vec3 share = saturate((own[1] / max(own[0], 1e-12) - least) / max(glossy.y / max(glossy.x, 1e-12) - least, 1e-3));
    m.diffuse = own[0] * (1.0 - share) / matt.x;
    m.specular_albedo = own[0] * share;
    return m;
}

// The rest of it, which may be negative.
vec3 specular_brdf(Surface s, Model m, vec3 l, float alpha) {
    s.alpha = alpha;
    s.roughness = sqrt(alpha);
    return checked_brdf(s, l) - m.diffuse / PI;
}

vec3 reflect_ambient(Surface s, Model m, Ambient ambient) {
    return reflect_environment(s, m, ambient);
}
