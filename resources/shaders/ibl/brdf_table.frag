// The split sum's second factor (Karis 2013): the lobe's albedo is f0 A + B. u is n·v and v is roughness.
// The third channel is where the lobe's centroid lies between the mirror direction, 0, and the normal, 1.
#include "lib/microfacet.glsl"

const int SAMPLES = 256;

in vec2 uv;
out vec4 color;

void main() {
    float alpha = square(uv.y);
    vec3 v = vec3(sqrt(1.0 - square(uv.x)), 0.0, uv.x);
    float G1 = 2.0 * v.z / (v.z + sqrt(mix(square(v.z), 1.0, square(alpha))));

    vec2 sum = vec2(0.0);
    vec3 mean = vec3(0.0);
    for (int i = 0; i < SAMPLES; ++i) {
        vec3 h = sample_visible_GGX(v, (float(i) + 0.5) / float(SAMPLES), float(i) * GOLDEN_ANGLE, alpha);
        vec3 l = reflect(-v, h);
        float NoL = max(l.z, 0.0);
        float G = 4.0 * v.z * NoL * V_SmithGGX(v.z, NoL, square(alpha));
        float B = F_Schlick(vec3(0.0), saturate(dot(v, h))).x;
        sum += vec2(1.0 - B, B) * G / G1;
        mean += l * G;
    }
    float off_mirror = v.x * mean.z + v.z * mean.x;
    color = vec4(sum / float(SAMPLES), saturate(off_mirror / max(off_mirror - mean.x, 1e-6)), 1.0);
}
