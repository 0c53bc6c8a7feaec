// Sums the light that a surface reflects. MODEL is a file in models/, which defines:
//   struct Model;  Model prepare_model(Surface);
//   vec3 reflect_light(Surface, Model, Incident);  vec3 reflect_ambient(Surface, Model, Ambient);
// With VOTING, the lights do not add up, and the model also defines vote() and count_votes().
#include "surface/material.glsl"
#include "surface/screen_light.glsl"
#include "surface/shadow_tint.glsl"
#include MODEL
#include GOURAUD

struct Reflected {
    vec3 direct;
    vec3 indirect;
};

#if defined(GOURAUD) && !defined(VERTEX_STAGE)

Reflected shade(Surface s, ScreenLight screen, vec2 noise) {
    vec3 tint = s.base_color / max(material.base_color, 1e-9);
    int side = gl_FrontFacing ? 0 : 2;
    vec3 direct = mix(vertex_direct[side], vertex_direct[side + 1], tint);
    vec3 indirect = mix(vertex_indirect[side], vertex_indirect[side + 1], tint);
    Ambient ambient = screen.ambient;
    indirect = ambient.visibility * indirect + s.base_color * ambient.bounce;
    return Reflected(s.emission + direct, s.occlusion * ambient.detail * indirect);
}

#else

float find_visibility(Surface s, Light light, Kind kind, vec3 l, vec4 screen_shadows, vec2 noise) {
#if defined(SCREEN_LIGHT) && !defined(VERTEX_STAGE)
    if (kind.channel >= 0) return screen_shadows[max(kind.channel, 0)];
#endif
#ifdef SOLID_GLASS
    kind.soft = false;  // only its highlights are shadowed
#endif
    return light_visibility(light, kind, s.position + mesh_slack() * s.normal, s.normal, l, noise);
}

vec3 shade_light(Surface s, Model m, Light light, Kind kind, vec4 screen_shadows, vec2 noise) {
    Incident incident = incident_from(light, kind, s.position);
    float visibility = find_visibility(s, light, kind, incident.l, screen_shadows, noise);
#ifndef REFRACTS
    incident.irradiance *= shadow_tint(light, kind, s.position, incident.l);
#endif
#ifdef VOTING
    return vec3(vote(s, incident, visibility));
#elif defined(TRANSLUCENT)
    vec3 from_within = translucent_light(s, m.translucency, light, kind, incident, visibility, noise);
    incident.irradiance *= visibility;
    return reflect_light(s, m, incident) + from_within;
#else
    incident.irradiance *= visibility;
    return reflect_light(s, m, incident);
#endif
}

Reflected shade(Surface s, ScreenLight screen, vec2 noise) {
    Model m = prepare_model(s);
    vec3 sum = vec3(0.0);
#define VISIT_LIGHT(light, kind) sum += shade_light(s, m, light, kind, screen.shadows, noise);
    FOR_EACH_LIGHT
#undef VISIT_LIGHT
#ifdef VOTING
    screen.ambient.detail *= s.occlusion;
    return Reflected(s.emission + count_votes(s, m, sum.x, screen.ambient), vec3(0.0));
#else
    // The occlusion map scales all indirect light alike, as glTF says and as the path tracer does.
    return Reflected(s.emission + sum, s.occlusion * reflect_ambient(s, m, screen.ambient));
#endif
}

#endif
