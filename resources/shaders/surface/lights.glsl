// The lights, and what each sends to a point.
#include "generated/enums.glsl"
#include "lib/falloff.glsl"
#include "lib/limits.glsl"
#include "surface/surface.glsl"

struct Light {
    vec3 position;
    float radius;  // of a disc of its area; for a directional light, the sine of its angular radius
    vec3 direction;
    float sharp;  // see Incident
    vec3 intensity;
    vec4 falloff;  // the parameters of its kind
    vec3 cone;     // cos inner, cos outer, exponent
    vec3 half_width;
    vec3 half_height;
};

layout(std140) uniform Lights {
    Light lights[MAX_LIGHTS];
};

// What is known of a light when the shader is compiled. FOR_EACH_LIGHT expands to VISIT_LIGHT(light, Kind(...)) for
// each light, or to a loop of that for many of one kind, so that each pays only for its own branches.
struct Kind {
    int type;
    int falloff;
    int cone;
    int projection;
    int shadow;   // which map
    bool soft;    // its penumbra is wider than a map's texel
    int channel;  // where the occlusion pass has left its shadow, or -1
};

float distance_falloff(int kind, vec4 p, float d) {
    if (kind == FALLOFF_POLYNOMIAL) return polynomial_falloff(d, p.xyz);
    if (kind == FALLOFF_LINEAR) return linear_falloff(d, p.x, p.y);
    if (kind == FALLOFF_FILM) return film_falloff(d, p.x, p.y, p.z, p.w);
    return physical_falloff(d, p.x);
}

float cone_falloff(int kind, vec3 p, float cosine) {
    return kind == CONE_SMOOTH ? smooth_cone(cosine, p.x, p.y, p.z) : cosine_power_cone(cosine, p.y, p.z);
}

#ifdef AREA_LIGHTS
// Its direction and size are those of the ball that would light a surface alike, whichever way that faces.
Incident panel_light(Light light, vec3 offset) {
    mat3 panel = mat3(offset, light.half_width, light.half_height);
    vec3 form = vec3(0.0);
    for (int i = 0; i < 4; ++i) {
        form += edge_integral(safe_normalize(panel_corner(panel, i)), safe_normalize(panel_corner(panel, i + 1)));
    }
    float factor = dot(offset, light.direction) < 0.0 ? length(form) : 0.0;
    vec3 l = safe_normalize(dot(form, offset) < 0.0 ? -form : form);
    return Incident(l, light.intensity * factor / square(light.radius), sqrt(factor), -1.0, PANEL, length(offset), panel);
}
#endif

Incident incident_from(Light light, Kind kind, vec3 position) {
    if (kind.type == LIGHT_DIRECTIONAL) return distant_light(-light.direction, light.intensity, light.radius, light.sharp);
    vec3 offset = light.position - position;
#ifdef AREA_LIGHTS
    if (kind.type == LIGHT_RECTANGLE) return panel_light(light, offset);
#endif

    float d2 = max(dot(offset, offset), 1e-20);
    vec3 l = offset * inversesqrt(d2);
    if (kind.type == LIGHT_SPHERE) {
        d2 = max(d2, square(light.radius));
        return Incident(l, light.intensity / d2, light.radius * inversesqrt(d2), -1.0, BALL, sqrt(d2), mat3(0.0));
    }
    float strength = distance_falloff(kind.falloff, light.falloff, sqrt(d2));
    if (kind.type == LIGHT_SPOT) strength *= cone_falloff(kind.cone, light.cone, -dot(l, light.direction));
    return Incident(l, light.intensity * strength, 0.0, -1.0, SMALL, sqrt(d2), mat3(0.0));
}
