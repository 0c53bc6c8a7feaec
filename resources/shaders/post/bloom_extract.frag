// What is brighter than the threshold, at a quarter of the frame's size.
#include "post/background.glsl"
#include "post/surfaces.glsl"

// A sun is so bright that its glow would reach the square edge of the blur at full strength.
const float BRIGHTEST_GLOW = 100.0;

layout(std140) uniform Bloom {
    float threshold;
};

in vec2 uv;
in vec3 sky_ray;
out vec4 color;

// Eases in over a knee of half the threshold, so that a highlight near it does not flicker.
vec3 keep_bright(vec3 c) {
    float peak = max(max3(c), 1e-6);
    float knee = 0.5 * threshold;
    float eased = square(clamp(peak - threshold + knee, 0.0, 2.0 * knee)) * (0.25 / (knee + 1e-6));
    return c * min(max(eased, peak - threshold), BRIGHTEST_GLOW) / peak;
}

void main() {
    ivec2 last = ivec2(camera.size) - 1;
    ivec2 corner = max(ivec2(uv * camera.size - 1.5), 0);
    vec4 sum = vec4(0.0);
    // Every pixel counts, or small highlights would flicker; one sample of each is enough for a glow.
    for (int i = 0; i < 16; ++i) {
        vec4 surface = read_sample(min(corner + ivec2(i & 3, i >> 2), last), 0);
        sum += vec4(keep_bright(surface.rgb), surface.a);
    }
    color = over(sum / 16.0, vec4(keep_bright(read_sky(sky_ray).rgb), 1.0));
}
