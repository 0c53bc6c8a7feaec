// The table that surface/layers/sheen.glsl reads.
#include "surface/layers/sheen.glsl"

const int SAMPLES = 256;

in vec2 uv;
out vec4 color;

void main() {
    float alpha = fibre_alpha(uv.y);
    vec3 v = vec3(sqrt(1.0 - square(square(uv.x))), 0.0, square(uv.x));

    vec4 sum = vec4(0.0);
    for (int i = 0; i < SAMPLES; ++i) {
        // The samples crowd at the horizon, as the lobe does.
        float root = (float(i) + 0.5) / float(SAMPLES);
        vec3 l = vec3(sqrt(1.0 - square(square(root))) * unit_circle(float(i) * GOLDEN_ANGLE), square(root));
        float lobe = fibre_lobe(alpha, v.z, l.z, sin2_between(vec3(0.0, 0.0, 1.0), normalize(v + l)));
        sum += vec4(1.0, l.x, abs(l.y), l.z) * (lobe + 1e-9) * 4.0 * PI * root;
    }
    color = vec4(sum.x / float(SAMPLES), sum.yzw / sum.x);
}
