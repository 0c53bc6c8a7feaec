// Oren and Nayar 1994, the qualitative model: matt facets, which send light back the way it came. Roughness is the
// standard deviation of their slope, in radians.
#include "surface/environment.glsl"

struct Model {
    float A;
    float B;
};

Model prepare_model(Surface s) {
    float variance = s.alpha;
    return Model(1.0 - 0.5 * variance / (variance + 0.33), 0.45 * variance / (variance + 0.09));
}

vec3 reflect_light(Surface s, Model m, Incident light) {
    // The paper's cos(φl - φv) sin α tan β, without the angles.
    float NoL = dot(s.n, light.l);
    float back = max(dot(light.l, s.v) - NoL * s.NoV, 0.0) / max(NoL, s.NoV);
    return s.base_color / PI * (m.A + m.B * back) * soft_cosine(s.n, light) * light.irradiance;
}

// B's albedo has a closed form. Its light comes from the viewer's side, so it is looked up half-way there.
vec3 reflect_ambient(Surface s, Model m, Ambient ambient) {
    float sine = sqrt(1.0 - square(s.NoV));
    float back = sine * (acos(s.NoV) - sine * s.NoV) + 2.0 / 3.0 * sine * (1.0 - sine * sine * sine) / s.NoV;
    return s.base_color * (m.A * diffuse_light(s.n, s.base_color, ambient) +
                           m.B * back / PI * diffuse_light(normalize(s.n + s.v), s.base_color, ambient));
}
