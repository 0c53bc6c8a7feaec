// Lambert 1760: equally bright from every side.
#include "surface/environment.glsl"

struct Model {
    vec3 albedo;
};

Model prepare_model(Surface s) {
    return Model(s.base_color);
}

vec3 reflect_light(Surface s, Model m, Incident light) {
    return m.albedo / PI * soft_cosine(s.n, light) * light.irradiance;
}

vec3 reflect_ambient(Surface s, Model m, Ambient ambient) {
    return m.albedo * diffuse_light(s.n, m.albedo, ambient);
}
