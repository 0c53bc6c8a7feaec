// What is brighter than the threshold, at a quarter of the frame's size.
#include "post/background.glsl"
#include "post/surfaces.glsl"

// A sun is so bright that its glow would reach the square edge of the blur at full strength.
const float BRIGHTEST_GLOW = 100.0;

uniform float threshold;

in vec2 uv;
out vec4 color;

// Eases in over a knee of half the threshold, so that a highlight near it does not flicker.
vec3 keep_bright(vec3 c) {
    float peak = max(max3(c), 1e-6);
    float knee = 0.5 * threshold;
    float eased = square(clamp(peak - threshold + knee, 0.0, 2.0 * knee)) / (4.0 * knee + 1e-6);
    return c * min(max(eased, peak - threshold), BRIGHTEST_GLOW) / peak;
}

void main() {
    vec4 behind = sky_along(ray_through(uv));
    ivec2 corner = ivec2(uv * camera.size - 1.5);
    vec3 sum = vec3(0.0);
    // Every pixel counts, or small highlights would flicker; one sample of each is enough for a glow.
    for (int y = 0; y < 4; ++y) {
        for (int x = 0; x < 4; ++x) {
            ivec2 pixel = clamp(corner + ivec2(x, y), ivec2(0), ivec2(camera.size) - 1);
            sum += keep_bright(over(read_sample(pixel, 0), behind).rgb);
        }
    }
    color = vec4(sum / 16.0, 1.0);
}
