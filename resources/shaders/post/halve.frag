// Half the size, through a tent, so that nothing steps as it moves.
#include "lib/bloom.glsl"

uniform sampler2D source;

in vec2 uv;
out vec4 color;

void main() {
    vec2 reach = BLOOM_TENT / vec2(textureSize(source, 0));
    color = vec4(0.0);
    for (int i = 0; i < 4; ++i) color += 0.25 * textureLod(source, uv + (vec2(i & 1, i >> 1) * 2.0 - 1.0) * reach, 0.0);
}
