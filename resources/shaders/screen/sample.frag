// A few noisy samples of the occlusion and of four wide lights' shadows, and the light that was traced ahead.
#include "screen/gtao.glsl"
#include "screen/irradiance_volume.glsl"
#include "screen/pattern.glsl"
#include "screen/shadow_layer.glsl"
#include "surface/shadows.glsl"

layout(location = 0) out float occlusion;
layout(location = 1) out vec4 shadows;
layout(location = 2) out vec4 bounce;

void main() {
    Texel center = read_texel(ivec2(gl_FragCoord.xy));
#ifdef GTAO
    occlusion = ambient_occlusion(center, pattern_noise());
#else
    occlusion = 1.0;
#endif
    bounce = read_irradiance_volume(center.position, center.normal);
    shadows = vec4(1.0);
    int map = 4 * shadow_layer;
    if (map >= soft_shadows) return;
    do {
        Receiver r = make_receiver(shadow_maps[map], center.position, center.normal);
        shadows[map & 3] = soft_shadow(r, 1, pattern_noise());
    } while (++map < min(soft_shadows, 4 * shadow_layer + 4));
}
