// One axis of the blur that removes the sampling pattern, kept to one surface.
#include "common/blur_axis.glsl"
#include "lib/math.glsl"
#include "screen/pattern.glsl"
#include "screen/shadow_layer.glsl"
#include "screen/texels.glsl"

uniform sampler2D noisy_occlusion;
uniform sampler2DArray noisy_shadows;
uniform sampler2D screen_bounce;

layout(location = 0) out float occlusion;
layout(location = 1) out vec4 shadows;

void main() {
    Texel center = read_texel(ivec2(gl_FragCoord.xy));
    float total = 0.0;
    occlusion = 0.0;
    shadows = vec4(0.0);
    int i = -radius;
    do {
        Texel other = read_texel(center.place + i * axis);
        float weight = i == 0 ? 1.0 : pattern_weight(i, radius) * same_surface(center, other);
        occlusion += weight * texelFetch(noisy_occlusion, other.place, 0).r;
        shadows += weight * texelFetch(noisy_shadows, ivec3(other.place, shadow_layer), 0);
        total += weight;
    } while (++i <= radius);
    occlusion /= total;
    shadows /= total;
    // Both see the nearest blockers, so the screen adds only what it finds beyond the traced occlusion.
    bool last = axis.y > 0;
    if (last) occlusion = saturate(occlusion / max(texelFetch(screen_bounce, center.place, 0).a, 1e-3));
}
