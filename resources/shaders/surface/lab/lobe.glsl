// What the models made of a Lambert term and one glossy lobe share. Such a model fills in Model and defines
// specular_brdf(); this file lights it by points, areas and the environment.
#include "lib/microfacet.glsl"
#include "surface/environment.glsl"

struct Model {
    vec3 diffuse;   // albedo
    vec3 specular;  // the lobe's colour, for specular_brdf() to use
    mat3 frame;     // the lobe's axes, and n
    vec2 alpha;     // of the GGX lobe that is as wide along those axes
    bool ambient;   // whether it is the environment that is being reflected

    vec3 specular_albedo;
    vec3 mirror_normal;  // how the environment is looked up
    float mirror_roughness;
};

// `alpha` is m.alpha.x, or more where the highlight is being blurred.
vec3 specular_brdf(Surface s, Model m, vec3 l, float alpha);

// The first axis lies in the plane of n and v.
mat3 view_frame(Surface s) {
    vec3 side = normalize(cross(s.n, s.v) + 1e-5 * frame_about(s.n)[1]);
    return mat3(cross(side, s.n), side, s.n);
}

Model round_lobe(Surface s, vec3 diffuse, vec3 specular, float alpha) {
    return Model(diffuse, specular, view_frame(s), vec2(alpha), false, vec3(0.0), s.n, sqrt(alpha));
}

// Of lobe_direction().
float lobe_pdf(Surface s, Model m, vec3 l) {
    return pdf_GGX_reflection(s.v * m.frame, safe_normalize(s.v + l) * m.frame, m.alpha);
}

// Number i of `count` directions that follow the GGX lobe. They are the same at each pixel, so they make no noise.
vec3 lobe_direction(Surface s, Model m, int i, int count) {
    vec3 h = sample_visible_GGX(s.v * m.frame, (float(i) + 0.5) / float(count), float(i) * GOLDEN_ANGLE, m.alpha);
    return reflect(-s.v, m.frame * h);
}

// The environment is prefiltered for GGX, which gives the blur; this gives the model's own energy.
vec3 measure_albedo(Surface s, Model m) {
    const int DIRECTIONS = 16;
    m.ambient = true;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < DIRECTIONS; ++i) {
        vec3 l = lobe_direction(s, m, i, DIRECTIONS);
        float NoL = dot(s.n, l);
        if (NoL > 1e-5) sum += specular_brdf(s, m, l, m.alpha.x) * NoL / lobe_pdf(s, m, l);
    }
    return sum / float(DIRECTIONS);
}

vec3 reflect_light(Surface s, Model m, Incident light) {
    float cosine = soft_cosine(s.n, light);
    vec3 diffuse = m.diffuse / PI * cosine * light.irradiance;
    light = focus_light(light, cosine, m.frame, s.v, m.alpha);
    float alpha = m.alpha.x;
    float NoL = dot(s.n, light.l);
    if (NoL <= 1e-5) return diffuse;
#ifndef CLASSIC  // whose highlights would gain energy by a blur, and which mirror no light already
    alpha = sqrt(min(square(alpha) + 0.5 * highlight_blur(s.blur, light), 1.0));
    NoL *= unmirrored_share(light, s, m.mirror_roughness);
#endif
    return diffuse + specular_brdf(s, m, light.l, alpha) * NoL * light.irradiance;
}

vec3 reflect_environment(Surface s, Model m, Ambient ambient) {
    return m.diffuse * diffuse_light(s.n, m.diffuse + m.specular_albedo, ambient) +
           m.specular_albedo * specular_light(m.mirror_normal, s.v, m.mirror_roughness, ambient);
}
