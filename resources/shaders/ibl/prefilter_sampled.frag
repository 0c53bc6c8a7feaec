// A narrow lobe from few samples, each read at the mip as wide as its share of the lobe (Křivánek and Colbert 2008).
#include "ibl/lobe.glsl"

uniform samplerCube source;

in vec2 uv;
out vec4 color;

void main() {
    mat3 frame = frame_about(face_direction(uv));
    vec4 sum = vec4(0.0);
    int i = 0;
    do {
        vec3 h = sample_GGX((float(i) + 0.5) / float(lobe.samples), float(i) * GOLDEN_ANGLE, lobe.alpha2);
        vec3 l = 2.0 * h.z * h - vec3(0.0, 0.0, 1.0);
        float solid_angle = 1.0 / (float(lobe.samples) * prefilter_pdf(l.z, lobe.alpha2));
        float mip = 0.5 * log2(2.0 * solid_angle / lobe.source_solid_angle);
        sum += vec4(textureLod(source, frame * l, mip).rgb, 1.0) * max(l.z, 0.0);
    } while (++i < lobe.samples);
    color = finish_prefilter(sum / float(lobe.samples), frame[2]);
}
