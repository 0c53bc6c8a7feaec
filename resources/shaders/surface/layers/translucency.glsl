// Diffuse light that does not leave where it came in. Only materials that have some include this file, as TRANSLUCENT.
#include "screen/irradiance_volume.glsl"
#include "surface/layers/base.glsl"
#include "surface/layers/subsurface.glsl"

// `lit` is the light's visibility on the near side. The far side has a shadow of its own.
vec3 translucent_light(Surface s, Lobes lobes, Light light, Incident incident, float lit, vec2 noise) {
    vec3 sum = vec3(0.0);
    if (DIFFUSE_TRANSMISSION_LAYER) {
        float behind = light_visibility(light, s.position - mesh_slack() * s.normal, -s.normal, UNBLURRED_ROUNDS, noise);
        sum += lobes.translucent_albedo * behind * soft_cosine(-s.n, incident);
    }
    if (SUBSURFACE_LAYER) {
        sum += lobes.subsurface_albedo * subsurface_cosine(s, profile_width(s.base_color), light, incident, lit);
    }
    return sum * incident.irradiance / PI;
}

vec3 translucent_ambient(Surface s, Lobes lobes, Ambient ambient) {
    vec3 sum = vec3(0.0);
    if (DIFFUSE_TRANSMISSION_LAYER) {
        Ambient behind = traced_ambient(read_irradiance_volume(s.position, -s.normal), 1.0);
        sum += lobes.translucent_albedo * diffuse_light(-s.n, lobes.translucent_albedo, behind);
    }
    if (SUBSURFACE_LAYER) {
        // Light that has travelled fills the creases, and some of it is from the far side.
        vec3 travelled = ambient.visibility * mix(irradiance(s.normal), irradiance(-s.normal), 0.5) + ambient.bounce;
        vec3 nearby = diffuse_light(s.n, lobes.subsurface_albedo, ambient);
        sum += lobes.subsurface_albedo * mix(nearby, travelled, subsurface_spread(profile_width(s.base_color)));
    }
    return sum;
}
