// A few noisy samples of the occlusion and of each wide light's shadow, and the light that was traced ahead.
#include "screen/gtao.glsl"
#include "screen/irradiance_volume.glsl"
#include "screen/pattern.glsl"
#include "surface/shadows.glsl"

layout(location = 0) out float occlusion;
layout(location = 1) out vec4 shadows;
layout(location = 2) out vec4 bounce;

void sample_shadow(Texel center, Light light, Kind kind) {
    if (kind.channel < 0) return;
    vec3 l = incident_from(light, kind, center.position).l;
    shadows[max(kind.channel, 0)] = light_visibility(light, kind, center.position, center.normal, l, pattern_noise());
}

void main() {
    Texel center = read_texel(ivec2(gl_FragCoord.xy));
#ifdef GTAO
    occlusion = ambient_occlusion(center, pattern_noise());
#else
    occlusion = 1.0;
#endif
    bounce = read_irradiance_volume(center.position, center.normal);
    shadows = vec4(1.0);
#define VISIT_LIGHT(light, kind) sample_shadow(center, light, kind);
    FOR_EACH_LIGHT
}
