// The table that surface/layers/sheen.glsl reads.
#include "lib/microfacet.glsl"
#include "lib/sheen.glsl"

const int DIRECTIONS = 256;

in vec2 uv;
out vec4 color;

void main() {
    float alpha = charlie_alpha(uv.y);
    vec3 v = vec3(sqrt(1.0 - square(square(uv.x))), 0.0, square(uv.x));

    vec4 sum = vec4(0.0);
    for (int i = 0; i < DIRECTIONS; ++i) {
        // The samples crowd at the horizon, as the lobe does.
        float root = (float(i) + 0.5) / float(DIRECTIONS);
        vec3 l = vec3(sqrt(1.0 - square(square(root))) * unit_circle(float(i) * GOLDEN_ANGLE), square(root));
        float lobe = charlie_lobe(v.z, l.z, sin2_between(vec3(0.0, 0.0, 1.0), normalize(v + l)), alpha);
        sum += vec4(1.0, l.x, abs(l.y), l.z) * (lobe + 1e-9) * 4.0 * PI * root;
    }
    color = vec4(sum.x / float(DIRECTIONS), sum.yzw / sum.x);
}
