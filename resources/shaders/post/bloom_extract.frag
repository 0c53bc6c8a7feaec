// What is brighter than the threshold, at a quarter of the frame's size.
#include "lib/bloom.glsl"
#include "post/background.glsl"
#include "post/surfaces.glsl"

layout(std140) uniform Bloom {
    float threshold;
    int rows;  // BLOOM_BLOCK; as a constant, it would be unrolled into a program that is slow to compile
};

in vec2 uv;
in vec3 sky_ray;
out vec4 color;

void main() {
    ivec2 last = ivec2(camera.size) - 1;
    ivec2 corner = max(ivec2(uv * camera.size - 0.5 * float(BLOOM_BLOCK - 1)), 0);
    vec4 sum = vec4(0.0);
    // Every pixel counts, or small highlights would flicker; one sample of each is enough for a glow.
    for (int i = 0; i < rows * BLOOM_BLOCK; ++i) {
        vec4 surface = read_sample(min(corner + ivec2(i % BLOOM_BLOCK, i / BLOOM_BLOCK), last), 0);
        sum += vec4(keep_bright(surface.rgb, threshold), surface.a);
    }
    color = over(sum / float(BLOOM_BLOCK * BLOOM_BLOCK), vec4(keep_bright(sky_at(uv, sky_ray).rgb, threshold), 1.0));
}
