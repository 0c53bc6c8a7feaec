// Averages the panorama over each texel of a cube's face.
#include "ibl/cube.glsl"
#include "lib/panorama.glsl"

uniform sampler2D panorama;
layout(std140) uniform Footprint {
    int taps;  // along each side of the texel
};

in vec2 uv;
out vec4 color;

void main() {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < taps * taps; ++i) {
        vec2 offset = (vec2(i % taps, i / taps) + 0.5) / float(taps) - 0.5;
        sum += textureLod(panorama, panorama_uv(face_direction(uv + offset * face.texel_size)), 0.0).rgb;
    }
    color = vec4(sum / float(taps * taps), 1.0);
}
