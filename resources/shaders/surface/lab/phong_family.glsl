// What Phong and Blinn-Phong share: their colours, and the difference between the classic and normalised forms.
#include "surface/lab/colors.glsl"
#include "surface/lab/lobe.glsl"
#include "surface/lab/simple_sky.glsl"
#include "surface/lab/terms.glsl"

// `spread` is how many times the exponent of n·h must exceed the model's own to give as wide a highlight.
Model phong_lobe(Surface s, float spread) {
    float exponent = has_classic_values() ? spread * material.shininess : max(exponent_of_alpha(s.alpha), spread);
    Model m = round_lobe(s, diffuse_color(s), highlight_color(s), alpha_of_exponent(exponent));
#ifdef CLASSIC
    if (!has_classic_values()) {
        // These forms mirror nothing, so a metal keeps some diffuse colour. Nor does their highlight brighten as it
        // narrows, so it is given the normalised one's peak, up to white, in the same hue.
        m.diffuse = mix(s.base_color, 0.4 * s.base_color * s.base_color, s.metallic);
        m.specular *= min((exponent + 8.0) / 8.0, 1.0 / max(max3(m.specular), 1e-6));
    }
#endif
    return m;
}

// The classic forms have no cosine in their highlight, so their BRDF must divide it out. Their 1/π makes a white
// highlight as bright as white paint.
vec3 scale_highlight(Surface s, Model m, vec3 l, float normalization) {
#ifdef CLASSIC
    return m.specular / (PI * dot(s.n, l));
#else
    return m.specular * normalization;
#endif
}

vec3 reflect_ambient(Surface s, Model m, Ambient ambient) {
#ifdef CLASSIC
    SimpleSky sky = simplify_sky(ambient);
    return ambient_tint() * m.diffuse * sky.constant + reflect_light(s, m, sky.light);
#else
    m.diffuse *= ambient_tint();
    m.specular_albedo = measure_albedo(s, m);
    return reflect_environment(s, m, ambient);
#endif
}
