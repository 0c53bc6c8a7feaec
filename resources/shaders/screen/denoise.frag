// One axis of the blur that removes the sampling pattern, kept to one surface. The LAST adds the traced light.
#include "common/blur_axis.glsl"
#include "lib/math.glsl"
#include "screen/irradiance_volume.glsl"
#include "screen/pattern.glsl"
#include "screen/texels.glsl"

uniform sampler2D noisy_occlusion;
uniform sampler2D noisy_shadows;

layout(location = 0) out float occlusion;
layout(location = 1) out vec4 shadows;
#ifdef LAST
layout(location = 2) out vec4 bounce;
#endif

void main() {
    Texel center = read_texel(ivec2(gl_FragCoord.xy));
    float total = 0.0;
    occlusion = 0.0;
    shadows = vec4(0.0);
    for (int i = -2; i <= 2; ++i) {
        Texel other = read_texel(center.place + i * axis);
        float weight = i == 0 ? 1.0 : pattern_weight(i) * same_surface(center, other);
        occlusion += weight * texelFetch(noisy_occlusion, other.place, 0).r;
        shadows += weight * texelFetch(noisy_shadows, other.place, 0);
        total += weight;
    }
    occlusion /= total;
    shadows /= total;
#ifdef LAST
    bounce = read_irradiance_volume(center.position, center.normal);
    // Both see the nearest blockers, so the screen adds only what it finds beyond the traced occlusion.
    occlusion = saturate(occlusion / max(bounce.a, 1e-3));
#endif
}
