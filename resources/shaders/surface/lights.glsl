// The lights, and what each sends to a point.
#include "surface/surface.glsl"

// These follow the C++ enumerations.
const int POINT = 0, DIRECTIONAL = 1, SPOT = 2, SPHERE = 3, RECTANGLE = 4;
const int PHYSICAL = 0, POLYNOMIAL = 1, LINEAR = 2, FILM = 3;
const int SMOOTH_CONE = 0, COSINE_POWER = 1;
const int NO_SHADOW = 0, PARALLEL_MAP = 1, PERSPECTIVE_MAP = 2, CUBE_MAP = 3;

struct Light {
    vec3 position;
    float radius;  // of a disc of its area; for a directional light, the sine of its angular radius
    vec3 direction;
    float sharp;  // see Incident
    vec3 intensity;
    vec4 falloff;
    vec4 cone;  // cos outer, 1 / (cos inner - cos outer), exponent
    vec4 half_width;
    vec4 half_height;
};

layout(std140) uniform Lights {
    Light lights[MAX_LIGHTS];
};

// What is known of a light when the shader is compiled. LIGHT_RUNS expands to RUN(first, end, Kind(...)) for each run
// of lights of one kind, so that each pays only for its own branches.
struct Kind {
    int type;
    int falloff;
    int cone;
    int projection;
    int shadow;   // which map
    bool soft;    // its penumbra is wider than a map's texel
    int channel;  // where the occlusion pass has left its shadow, or -1
};

float distance_falloff(int kind, vec4 p, float d2) {
    float d = sqrt(d2);
    if (kind == POLYNOMIAL) return 1.0 / max(p.x + p.y * d + p.z * d2, 1e-12);
    if (kind == LINEAR) return saturate((p.x - d) * p.y);
    if (kind == FILM) {
        float k = min(log(p.y / p.z), -1e-4);
        return d < p.x ? p.z * exp(k * pow(d / p.x, -p.w / k)) : p.y * pow(p.x / d, p.w);
    }
    return saturate(1.0 - square(d2 * p.x)) / d2;  // glTF's window; p.x is 1 / range²
}

float cone_falloff(int kind, vec4 p, float cosine) {
    float base = kind == SMOOTH_CONE ? min((cosine - p.x) * p.y, 1.0) : cosine;
    return cosine > p.x ? pow(max(base, 1e-9), p.z) : 0.0;
}

#ifdef AREA_LIGHTS
// Its direction and size are those of the ball that would light a surface alike, whichever way that faces.
Incident panel_light(Light light, vec3 offset) {
    mat3 panel = mat3(offset, light.half_width.xyz, light.half_height.xyz);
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
    if (kind.type == DIRECTIONAL) return distant_light(-light.direction, light.intensity, light.radius, light.sharp);
    vec3 offset = light.position - position;
#ifdef AREA_LIGHTS
    if (kind.type == RECTANGLE) return panel_light(light, offset);
#endif

    float d2 = max(dot(offset, offset), 1e-20);
    vec3 l = offset * inversesqrt(d2);
    if (kind.type == SPHERE) {
        d2 = max(d2, square(light.radius));
        return Incident(l, light.intensity / d2, light.radius * inversesqrt(d2), -1.0, BALL, sqrt(d2), mat3(0.0));
    }
    float strength = distance_falloff(kind.falloff, light.falloff, d2);
    if (kind.type == SPOT) strength *= cone_falloff(kind.cone, light.cone, -dot(l, light.direction));
    return Incident(l, light.intensity * strength, 0.0, -1.0, SMALL, sqrt(d2), mat3(0.0));
}
