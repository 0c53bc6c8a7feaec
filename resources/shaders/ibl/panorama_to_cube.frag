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
    int i = 0;
    do {
        float row = floor((float(i) + 0.5) / float(taps));
        vec2 offset = (vec2(float(i) - row * float(taps), row) + 0.5) / float(taps) - 0.5;
        sum += textureLod(panorama, panorama_uv(face_direction(uv + offset * face.texel_size)), 0.0).rgb;
    } while (++i < taps * taps);
    color = vec4(sum / float(taps * taps), 1.0);
}
