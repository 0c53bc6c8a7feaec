// Diffuse light that does not leave where it came in. Only materials that have some include this file, as TRANSLUCENT.
#include "screen/irradiance_volume.glsl"
#include "surface/layers/base.glsl"
#include "surface/layers/subsurface.glsl"

struct Translucency {
    vec3 through;  // the albedo of KHR_materials_diffuse_transmission
    vec3 sunk;     // that of subsurface scattering
};

// Takes its light out of the base's diffuse lobe. `exposed` is the share that the layers above leave.
Translucency take_translucency(inout BaseLobes base, float exposed) {
    float opaque = TRANSMISSION_LAYER ? 1.0 - material.transmission * TRANSMISSION_MAP : 1.0;
    float through = DIFFUSE_TRANSMISSION_LAYER ? opaque * material.diffuse_transmission * DIFFUSE_TRANSMISSION_MAP : 0.0;
    float sunk = SUBSURFACE_LAYER ? (opaque - through) * material.subsurface : 0.0;
    base.diffuse_albedo -= (through + sunk) * base.body_albedo;
    vec3 tint = material.diffuse_transmission_color * DIFFUSE_TRANSMISSION_COLOR_MAP.rgb;
    return Translucency(exposed * through * base.body_share * tint, exposed * sunk * base.body_albedo);
}

// `lit` is the light's visibility on the near side. The far side has a shadow of its own.
vec3 translucent_light(Surface s, Translucency t, Light light, Kind kind, Incident incident, float lit, vec2 noise) {
    vec3 sum = vec3(0.0);
    if (DIFFUSE_TRANSMISSION_LAYER) {
        float behind = light_visibility(light, kind, s.position - mesh_slack() * s.normal, -s.normal, incident.l, noise);
        sum += t.through * behind * soft_cosine(-s.n, incident);
    }
    if (SUBSURFACE_LAYER) sum += t.sunk * subsurface_cosine(s, profile_width(s.base_color), kind, incident, lit);
    return sum * incident.irradiance / PI;
}

vec3 translucent_ambient(Surface s, Translucency t, Ambient ambient) {
    vec3 sum = vec3(0.0);
    if (DIFFUSE_TRANSMISSION_LAYER) {
        vec4 traced = read_irradiance_volume(s.position, -s.normal);
        Ambient behind = unreflecting(traced.a, irradiance_volume.unit * traced.rgb, 1.0);
        sum += t.through * diffuse_light(-s.n, t.through, behind);
    }
    if (SUBSURFACE_LAYER) {
        // Light that has travelled fills the creases, and some of it is from the far side.
        vec3 travelled = ambient.visibility * mix(irradiance(s.normal), irradiance(-s.normal), 0.5) + ambient.bounce;
        sum += t.sunk * mix(diffuse_light(s.n, t.sunk, ambient), travelled, subsurface_spread(profile_width(s.base_color)));
    }
    return sum;
}
