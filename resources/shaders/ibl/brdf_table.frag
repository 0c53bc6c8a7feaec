// The split sum's second factor (Karis 2013): the lobe's albedo is f0 A + B. u is n·v and v is roughness.
// The third channel is where the lobe's centroid lies between the mirror direction, 0, and the normal, 1.
#include "lib/microfacet.glsl"

const int DIRECTIONS = 256;

in vec2 uv;
out vec4 color;

void main() {
    float alpha = square(uv.y);
    vec3 v = vec3(sqrt(1.0 - square(uv.x)), 0.0, uv.x);

    vec2 sum = vec2(0.0);
    vec3 mean = vec3(0.0);
    for (int i = 0; i < DIRECTIONS; ++i) {
        vec3 h = sample_visible_GGX(v, (float(i) + 0.5) / float(DIRECTIONS), float(i) * GOLDEN_ANGLE, alpha);
        vec3 l = reflect(-v, h);
        vec2 AB = split_sum_sample(v, h, vec2(alpha));
        sum += AB;
        mean += l * (AB.x + AB.y);
    }
    float off_mirror = v.x * mean.z + v.z * mean.x;
    color = vec4(sum / float(DIRECTIONS), saturate(off_mirror / max(off_mirror - mean.x, 1e-6)), 1.0);
}
