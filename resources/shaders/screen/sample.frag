// The light that the CPU has traced, and a few noisy samples of what it has not: the occlusion, and four soft shadows.
#include "screen/gather.glsl"
#include "screen/gtao.glsl"
#include "screen/pattern.glsl"
#include "screen/shadow_layer.glsl"
#include "surface/shadows.glsl"

layout(location = 0) out float occlusion;
layout(location = 1) out vec4 shadows;
layout(location = 2) out vec4 bounce;

void main() {
    Texel center = read_texel(ivec2(gl_FragCoord.xy));
    int map = 4 * shadow_layer;
    int end = min(soft_shadows, map + 4);
#ifdef GTAO
    occlusion = ambient_occlusion(center, pattern_noise());
#else
    occlusion = 1.0;
#endif
#ifdef GATHERED
    Gathered gathered = read_view_gather(center);
    bounce = gathered.ambient;
    shadows = gathered.shadows;
#else
    bounce = read_irradiance_volume(center.position, center.normal);
    shadows = vec4(1.0);
#endif
    for (; map < end; ++map) {
#ifdef GATHERED
        while (is_gathered(map)) ++map;
        if (map >= end) break;
#endif
        Receiver r = make_receiver(shadow_maps[map], center.position, center.normal);
        shadows[map & 3] = soft_shadow(r, 1, pattern_noise());
    }
}
