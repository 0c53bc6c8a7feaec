// The default model, for a material with no layers.
#include "surface/layers/base.glsl"

struct Model {
    Lobes base;
};

Model prepare_model(Surface s) { return Model(weigh_lobes(s, base_layers(s))); }
vec3 reflect_light(Surface s, Model m, Incident light) { return reflect_light(s, m.base, light); }
vec3 reflect_ambient(Surface s, Model m, Ambient ambient) { return reflect_ambient(s, m.base, ambient); }
