// One axis of a Gaussian. Its weights are a row of Pascal's triangle, which falls to nearly nothing at the ends.
#include "common/blur_axis.glsl"

uniform sampler2D source;

out vec4 color;

void main() {
    ivec2 last = textureSize(source, 0) - 1;
    float weight = exp2(float(1 - TAPS));
    color = vec4(0.0);
    for (int i = 0; i < TAPS; ++i) {
        color += weight * texelFetch(source, clamp(ivec2(gl_FragCoord.xy) + (i - TAPS / 2) * axis, ivec2(0), last), 0);
        weight *= float(TAPS - 1 - i) / float(i + 1);
    }
}
