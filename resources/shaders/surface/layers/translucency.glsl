// Diffuse light that does not leave where it came in. Only materials that have some include this file, as TRANSLUCENT.
#include "screen/irradiance_volume.glsl"
#include "surface/layers/base.glsl"
#include "surface/material.glsl"
#include "surface/shadows.glsl"

struct Translucency {
    vec3 through;  // the albedo of KHR_materials_diffuse_transmission
};

// Takes its light out of the base's diffuse lobe. `exposed` is the share that the layers above leave.
Translucency take_translucency(inout BaseLobes base, float exposed) {
    float opaque = TRANSMISSION_LAYER ? 1.0 - material.transmission * TRANSMISSION_MAP : 1.0;
    float through = DIFFUSE_TRANSMISSION_LAYER ? opaque * material.diffuse_transmission * DIFFUSE_TRANSMISSION_MAP : 0.0;
    base.diffuse_albedo -= through * base.body_albedo;
    vec3 tint = material.diffuse_transmission_color * DIFFUSE_TRANSMISSION_COLOR_MAP.rgb;
    return Translucency(exposed * through * base.body_share * tint);
}

// The far side has a shadow of its own.
vec3 translucent_light(Surface s, Translucency t, Light light, Kind kind, Incident incident, vec2 noise) {
    float lit = light_visibility(light, kind, s.position - mesh_slack() * s.normal, -s.normal, incident.l, noise);
    return t.through * lit * soft_cosine(-s.n, incident) * incident.irradiance / PI;
}

vec3 translucent_ambient(Surface s, Translucency t) {
    vec4 traced = read_irradiance_volume(s.position, -s.normal);
    Ambient behind = Ambient(traced.a, irradiance_volume.unit * traced.rgb, s.occlusion);
    return t.through * diffuse_light(-s.n, t.through, behind);
}
