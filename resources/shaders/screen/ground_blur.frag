// Removes the sampling pattern from the ground's soft shadows, and adds its sharp ones.
#include "common/camera.glsl"
#include "lib/ground_shadow.glsl"

layout(std140) uniform GroundRetouch {
    vec4 fade_start;
    vec4 fade_end;
    float opacity;
} retouch;
uniform sampler2D noisy_shade;

in vec2 uv;
out float shade;

void main() {
    vec2 texel = 1.0 / vec2(textureSize(noisy_shade, 0));
    shade = 0.0;
    // At half size, a sharp edge would show its steps without this slight tent.
    for (int i = 0; i < 4; ++i) shade += 0.25 * textureLod(noisy_shade, uv + (vec2(i & 1, i >> 1) - 0.5) * texel, 0.0).r;
    // Three bilinear taps an axis give the weights 1/2, 1, 1, 1, 1/2.
    const vec3 weights = vec3(1.5, 1.0, 1.5) / 4.0;
    for (int i = 0; i < 9; ++i) {
        vec2 offset = vec2(i % 3 - 1, i / 3 - 1) * 4.0 / 3.0;
        shade += weights[i % 3] * weights[i / 3] * textureLod(noisy_shade, uv + offset * texel, 0.0).g;
    }
    vec2 place = picture_uv(uv);
    shade *= retouch.opacity * edge_fade(vec2(place.x, 1.0 - place.y), retouch.fade_start, retouch.fade_end);
}
