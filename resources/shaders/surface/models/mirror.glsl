// The environment along the mirror direction, tinted if the material is a metal.
#include "lib/microfacet.glsl"
#include "surface/environment.glsl"

struct Model {
    vec3 tint;
};

Model prepare_model(Surface s) {
    return Model(mix(vec3(1.0), s.base_color, s.metallic));
}

// The sharpest lobe shows an area light's shape, and a point light as a dot.
vec3 reflect_light(Surface s, Model m, Incident light) {
    light = focus_light(light, s.n, s.v, MIN_ALPHA);
    float NoL = saturate(dot(s.n, light.l));
    float sin2 = sin2_between(s.n, safe_normalize(s.v + light.l));
    float D = D_GGX_blurred(sin2, square(MIN_ALPHA), highlight_blur(s.blur, light));
    float V = V_SmithGGX(s.NoV, NoL, square(MIN_ALPHA));
    return m.tint * D * V * NoL * unmirrored_share(light, s, 0.0) * light.irradiance;
}

vec3 reflect_ambient(Surface s, Model m, Ambient ambient) {
    return m.tint * prefiltered_at(reflect(-s.v, s.n), 0.0);
}
