// One axis of a Gaussian.
#include "common/blur_axis.glsl"
#include "lib/bloom.glsl"

uniform sampler2D source;

out vec4 color;

void main() {
    int taps = 2 * radius + 1;
    ivec2 last = textureSize(source, 0) - 1;
    float weight = first_tap_weight(taps);
    color = vec4(0.0);
    int i = 0;
    do {
        color += weight * texelFetch(source, clamp(ivec2(gl_FragCoord.xy) + (i - radius) * axis, ivec2(0), last), 0);
        weight = next_tap_weight(weight, i, taps);
    } while (++i < taps);
}
