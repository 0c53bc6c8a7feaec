// The split sum's second factor (Karis 2013): the lobe's albedo is f0 A + B. u is n·v and v is roughness.
#include "lib/microfacet.glsl"

const int SAMPLES = 256;

in vec2 uv;
out vec4 color;

void main() {
    float alpha = square(uv.y);
    vec3 v = vec3(sqrt(1.0 - square(uv.x)), 0.0, uv.x);
    float G1 = 2.0 * v.z / (v.z + sqrt(mix(square(v.z), 1.0, square(alpha))));

    vec2 sum = vec2(0.0);
    for (int i = 0; i < SAMPLES; ++i) {
        vec3 h = sample_visible_GGX(v, (float(i) + 0.5) / float(SAMPLES), float(i) * GOLDEN_ANGLE, alpha);
        float NoL = max(reflect(-v, h).z, 0.0);
        float G = 4.0 * v.z * NoL * V_SmithGGX(v.z, NoL, square(alpha));
        float B = F_Schlick(vec3(0.0), saturate(dot(v, h))).x;
        sum += vec2(1.0 - B, B) * G / G1;
    }
    color = vec4(sum / float(SAMPLES), 0.0, 1.0);
}
