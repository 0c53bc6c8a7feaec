// Sums the light that a surface reflects. MODEL is a file in models/, which defines:
//   struct Model;  Model prepare_model(Surface);
//   vec3 reflect_light(Surface, Model, Incident);  vec3 reflect_ambient(Surface, Model, Ambient);
#include "surface/screen_light.glsl"
#include "surface/shadows.glsl"
#include MODEL

struct Reflected {
    vec3 direct;
    vec3 indirect;
};

vec3 shade_light(Surface s, Model m, Light light, Kind kind, vec4 screen_shadows, vec2 noise) {
    Incident incident = incident_from(light, kind, s.position);
#ifdef SCREEN_LIGHT
    if (kind.channel >= 0) {
        incident.irradiance *= screen_shadows[max(kind.channel, 0)];
        return reflect_light(s, m, incident);
    }
#endif
    incident.irradiance *= light_visibility(light, kind, s.position, s.normal, incident.l, noise);
    return reflect_light(s, m, incident);
}

Reflected shade(Surface s, ScreenLight screen, vec2 noise) {
    Model m = prepare_model(s);
    vec3 direct = s.emission;
#define RUN(i0, i1, kind) for (int i = i0; i < i1; ++i) direct += shade_light(s, m, lights[i], kind, screen.shadows, noise);
    LIGHT_RUNS
    return Reflected(direct, reflect_ambient(s, m, screen.ambient));
}
