// Cook-Torrance's terms, one at a time.
#include "common/camera.glsl"
#include "surface/lab/colors.glsl"
#include "surface/lab/terms.glsl"
#include "surface/lights.glsl"

// D and G for one light, times its brightness; then that brightness, and 1 to count it.
vec4 weigh_terms(Surface s, Incident light) {
    float D = D_chosen(s.n, safe_normalize(s.v + light.l), s.alpha);
    vec2 terms = dot(s.n, light.l) > 0.0 ? vec2(D, G_chosen(s.n, s.v, light.l, s.alpha, false)) : vec2(0.0);
    return vec4(luminance(light.irradiance) * vec3(terms, 1.0), 1.0);
}

// The mean over the lights, by brightness. With none, one stands over the viewer's left shoulder.
vec2 show_D_and_G(Surface s) {
    vec4 sum = vec4(0.0);
#define VISIT_LIGHT(light, kind) sum += weigh_terms(s, incident_from(light, kind, s.position));
    FOR_EACH_LIGHT
#undef VISIT_LIGHT
    if (sum.w == 0.0) sum = weigh_terms(s, distant_light(camera.axes * normalize(vec3(-1, 1, 2)), vec3(1.0), 0.0, -1.0));
    return sum.xy / max(sum.z, 1e-30);
}

// For light from the mirror direction. A light's own v·h hardly changes over an object, and would show a flat colour.
vec3 show_F(Surface s) {
    return mix(normal_reflectance(s), vec3(mix(s.specular, 1.0, s.metallic)), pow5(1.0 - s.NoV));
}
