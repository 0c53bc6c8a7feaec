// The lights, and what each sends to a point.
#include "generated/enums.glsl"
#include "lib/falloff.glsl"
#include "lib/limits.glsl"
#include "surface/surface.glsl"

struct Light {
    vec3 position;  // for a directional light, the way to it
    float radius;   // of a disc of its area; for a directional light, the sine of its angular radius
    vec3 intensity;
    int shadow;    // which map, or -1
    vec4 falloff;  // the parameters of its kind; for a directional light, x is Incident's `sharp`
    vec3 direction;
    int type;
    vec3 cone;  // cos inner, cos outer, exponent
    int cone_kind;
    vec3 half_width;
    int falloff_kind;
    vec3 half_height;
};

layout(std140) uniform Lights {
    Light lights[LIGHT_SLOTS];
};

// A loop tests at its end, so each range holds a light, if only a dark one.
layout(std140) uniform LightSummary {
    vec3 stage_min;
    int light_count;
    vec3 stage_max;
    int first_plain;    // from here on, plain_incident() serves, and any shadow is one of the screen's first four
    int soft_shadows;   // the first maps are those whose penumbra is wider than a texel
    int panel_corners;  // see Incident
};

// A program for one picture leaves out what its lights do not need.
#ifndef LIGHT_TYPES
#define LIGHT_TYPES -1  // a bit for each
#define HAS_SOFT_SHADOWS 1
#define HAS_PLAIN_LIGHTS 1
#define HAS_GENERAL_LIGHTS 1
#endif
const bool HAS_LAMPS = LIGHT_TYPES != 1 << LIGHT_DIRECTIONAL;

bool has_type(Light light, int type) {
    return (LIGHT_TYPES & 1 << type) != 0 && (!HAS_LAMPS || light.type == type);
}

bool has_soft_shadow(Light light) {
    return bool(HAS_SOFT_SHADOWS) && light.shadow >= 0 && light.shadow < soft_shadows;
}

float distance_falloff(int kind, vec4 p, float d) {
    if (kind == FALLOFF_POLYNOMIAL) return polynomial_falloff(d, p.xyz);
    if (kind == FALLOFF_LINEAR) return linear_falloff(d, p.x, p.y);
    if (kind == FALLOFF_FILM) return film_falloff(d, p.x, p.y, p.z, p.w);
    return physical_falloff(d, p.x);
}

float cone_falloff(int kind, vec3 p, float cosine) {
    return kind == CONE_SMOOTH ? smooth_cone(cosine, p.x, p.y, p.z) : cosine_power_cone(cosine, p.y, p.z);
}

// Of a directional light, or a point light whose falloff is physical.
Incident plain_incident(Light light, vec3 position) {
    if (has_type(light, LIGHT_DIRECTIONAL)) return small_light(light.position, light.intensity, light.radius, light.falloff.x, INFINITELY_FAR);
    vec3 offset = light.position - position;
    float d = sqrt(max(dot(offset, offset), 1e-20));
    return small_light(offset * (1.0 / d), light.intensity * physical_falloff(d, light.falloff.x), 0.0, -1.0, d);
}

// Its direction and size are those of the ball that would light a surface alike, whichever way that faces.
Incident panel_light(Light light, vec3 offset, int corners) {
    mat3 panel = mat3(offset, light.half_width, light.half_height);
    vec3 form = vec3(0.0);
    vec3 a = safe_normalize(panel_corner(panel, 0));
    int i = 0;
    do {
        vec3 b = safe_normalize(panel_corner(panel, i + 1));
        form += edge_integral(a, b);
        a = b;
    } while (++i < corners);
    float factor = dot(offset, light.direction) < 0.0 ? length(form) : 0.0;
    vec3 l = safe_normalize(dot(form, offset) < 0.0 ? -form : form);
    return Incident(l, light.intensity * factor / square(light.radius), sqrt(factor), -1.0, PANEL, length(offset), panel, corners);
}

Incident incident_from(Light light, vec3 position) {
    Incident incident = plain_incident(light, position);
    float d = incident.distance;
    if (has_type(light, LIGHT_RECTANGLE)) return panel_light(light, light.position - position, panel_corners);
    if (has_type(light, LIGHT_SPHERE)) {
        d = max(d, light.radius);
        return Incident(incident.l, light.intensity / square(d), light.radius / d, -1.0, BALL, d, mat3(0.0), panel_corners);
    }
    if (has_type(light, LIGHT_DIRECTIONAL)) return incident;
    incident.irradiance = light.intensity * distance_falloff(light.falloff_kind, light.falloff, d);
    if (has_type(light, LIGHT_SPOT)) incident.irradiance *= cone_falloff(light.cone_kind, light.cone, -dot(incident.l, light.direction));
    return incident;
}
