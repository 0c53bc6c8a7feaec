// A weighted sum of lookups, over a share of another texture: each step of bloom, and of a blurred mip chain.
#include "lib/limits.glsl"

layout(std140) uniform Kernel {
    float base_weight;
    int tap_count;
    vec4 taps[MAX_TAPS];  // an offset in uv, and a weight
};
uniform sampler2D source;
uniform sampler2D base;

in vec2 uv;
out vec4 color;

void main() {
    color = base_weight * texelFetch(base, ivec2(gl_FragCoord.xy), 0);
    int i = 0;
    do {
        vec4 tap = taps[i];
        color += tap.z * textureLod(source, uv + tap.xy, 0.0);
    } while (++i < tap_count);
}
