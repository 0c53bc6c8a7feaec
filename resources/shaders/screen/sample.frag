// The irradiance volume's light, and a few noisy samples of what it lacks: the occlusion, and four soft shadows.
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
    bounce = read_irradiance_volume(center.position, center.normal);
    shadows = vec4(1.0);
    for (; map < end; ++map) {
        Receiver r = make_receiver(shadow_maps[map], center.position, center.normal);
        shadows[map & 3] = soft_shadow(r, 1, pattern_noise());
    }
}
