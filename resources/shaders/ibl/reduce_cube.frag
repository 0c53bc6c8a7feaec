// One mip level from the one before. A plain mean would let energy drift, for texels shrink towards the corners.
#include "ibl/cube.glsl"

uniform samplerCube source;

in vec2 uv;
out vec4 color;

void main() {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 4; ++i) {
        vec2 child = uv + (vec2(i & 1, i >> 1) - 0.5) * 0.5 * face.texel_size;
        sum += vec4(textureLod(source, face_direction(child), 0.0).rgb, 1.0) * face_jacobian(child);
    }
    color = sum / sum.a;
}
