// A wide lobe, free of noise: the sum over every texel of a small panorama.
#include "ibl/lobe.glsl"

uniform sampler2D panorama;

in vec2 uv;
out vec4 color;

void main() {
    vec3 n = face_direction(uv);
    ivec2 size = textureSize(panorama, 0);
    float spacing = PI / float(size.y);
    vec2 turn = unit_circle(spacing);

    vec4 sum = vec4(0.0);
    for (int y = 0; y < size.y; ++y) {
        vec2 theta = unit_circle((float(y) + 0.5) * spacing);
        vec2 phi = unit_circle(0.5 * spacing - PI);
        vec4 row = vec4(0.0);
        for (int x = 0; x < size.x; ++x) {
            float NoL = theta.x * n.y + theta.y * dot(phi, n.xz);
            row += vec4(texelFetch(panorama, ivec2(x, y), 0).rgb, 1.0) * prefilter_weight(NoL, lobe.alpha2);
            phi = mat2(turn, -turn.y, turn.x) * phi;
        }
        sum += row * theta.y * square(spacing);
    }
    color = finish_prefilter(sum, n);
}
