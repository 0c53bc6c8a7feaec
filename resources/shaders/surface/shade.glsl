// Sums the light that a surface reflects. MODEL is a file in models/, which defines:
//   struct Model;  Model prepare_model(Surface);
//   vec3 reflect_light(Surface, Model, Incident);  vec3 reflect_ambient(Surface, Model, Ambient);
// With VOTING, the lights do not add up, and the model also defines vote() and count_votes().
#include "surface/few_lights.glsl"
#include "surface/lab/term_views.glsl"
#include "surface/material.glsl"
#include "surface/screen_light.glsl"
#include "surface/shadow_tint.glsl"
#include "surface/target.glsl"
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
    if (shows_terms()) return Reflected(direct, vec3(0.0));
    Ambient ambient = screen.ambient;
    indirect = ambient.visibility * indirect + s.base_color * ambient.bounce;
    return Reflected(s.emission + direct, s.occlusion * ambient.detail * indirect);
}

#else

#if defined(SCREEN_LIGHT) && !defined(VERTEX_STAGE)
#define SOFT_SHADOWS_ON_SCREEN
#endif

float find_visibility(Surface s, Light light, vec3 l, ScreenLight screen, vec2 noise) {
    // Grazing light leaves from the curved surface, or the edge of a shadow would show the facets.
    vec3 position = s.position + (mesh_slack() + s.bulge * saturate(1.5 - 4.0 * dot(s.normal, l))) * s.normal;
#if defined(BARE)
    return 1.0;
#elif defined(SOFT_SHADOWS_ON_SCREEN)
    if (light.shadow < 0) return 1.0;
    float gathered = lattice_shadow(light.shadow, screen.taps);
    return has_soft_shadow(light) ? gathered : gathered * sharp_shadow(make_receiver(shadow_map_of(light), position, s.normal));
#elif defined(SOLID_GLASS)
    return rough_visibility(light, position, s.normal);  // only its highlights are shadowed
#else
    return light_visibility(light, position, s.normal, UNBLURRED_ROUNDS, noise);
#endif
}

vec3 shade_light(Surface s, Model m, Light light, Incident incident, float visibility, vec2 noise) {
#if !defined(REFRACTS) && !defined(SEE_THROUGH)  // those would take their own tint
    incident.irradiance *= shadow_tint(light, s.position, incident.l, true);
#endif
#ifdef VOTING
    return vec3(vote(s, incident, visibility));
#else
    vec3 from_within = vec3(0.0);
#ifdef TRANSLUCENT
    from_within = translucent_light(s, m.lobes, light, incident, visibility, noise);
#endif
    incident.irradiance *= visibility;
    return reflect_light(s, m, incident) + from_within;
#endif
}

vec3 sum_any_lights(Surface s, Model m, ScreenLight screen, vec2 noise, int end) {
    vec3 sum = vec3(0.0);
    int i = 0;
    do {
        Light light = lights[i];
        Incident incident = incident_from(light, s.position);
        float visibility = find_visibility(s, light, incident.l, screen, noise);
        sum += shows_terms() ? weigh_terms(s, incident) : shade_light(s, m, light, incident, visibility, noise);
    } while (++i < end);
    return sum;
}

vec3 shade_plain_light(Surface s, Model m, ScreenLight screen, Light light) {
    float visibility = light.shadow < 0 ? 1.0 : screen.shadows[light.shadow & 3];
    return shade_light(s, m, light, plain_incident(light, s.position), visibility, vec2(0.0));
}

vec3 sum_plain_lights(Surface s, Model m, ScreenLight screen, int i) {
    vec3 sum = vec3(0.0);
    do sum += shade_plain_light(s, m, screen, lights[i]);
    while (++i < light_count);
    return sum;
}

// One loop would do, but llvmpipe takes both sides of every branch, so plain lights have a short one of their own.
vec3 sum_lights(Surface s, Model m, ScreenLight screen, vec2 noise) {
#if defined(FEW_LIGHTS)
    return shade_plain_light(s, m, screen, light_in(few_lights.slot0)) + shade_plain_light(s, m, screen, light_in(few_lights.slot1)) +
           shade_plain_light(s, m, screen, light_in(few_lights.slot2)) + shade_plain_light(s, m, screen, light_in(few_lights.slot3)) +
           shade_plain_light(s, m, screen, light_in(few_lights.slot4)) + shade_plain_light(s, m, screen, light_in(few_lights.slot5));
#elif (defined(SOFT_SHADOWS_ON_SCREEN) || defined(BARE)) && !defined(TRANSLUCENT) && HAS_PLAIN_LIGHTS
    if (!bool(HAS_GENERAL_LIGHTS)) return sum_plain_lights(s, m, screen, 0);
    return sum_any_lights(s, m, screen, noise, first_plain) + sum_plain_lights(s, m, screen, first_plain);
#else
    return sum_any_lights(s, m, screen, noise, light_count);
#endif
}

Reflected shade(Surface s, ScreenLight screen, vec2 noise) {
    Model m = prepare_model(s);
    vec3 sum = sum_lights(s, m, screen, noise);
    if (shows_terms()) return Reflected(sum, vec3(0.0));
#ifdef VOTING
    screen.ambient.detail *= s.occlusion;
    return Reflected(s.emission + count_votes(s, m, sum.x, screen.ambient), vec3(0.0));
#else
    // The occlusion map scales all indirect light alike, as glTF says and as the path tracer does.
    return Reflected(s.emission + sum, s.occlusion * reflect_ambient(s, m, screen.ambient));
#endif
}

#endif
