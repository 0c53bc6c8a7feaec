// What the two prefilters share: the lobe, and suns, which no cube resolves.
#include "ibl/cube.glsl"
#include "lib/limits.glsl"
#include "lib/prefilter.glsl"

struct Sun {
    vec3 direction;
    vec3 irradiance;
};

layout(std140) uniform Prefilter {
    float alpha2;
    float source_solid_angle;  // of one texel
    int samples;
} lobe;

layout(std140) uniform Suns {
    int sun_count;
    Sun suns[MAX_SUNS];
};

// `sum` holds the integrals of radiance times the weight, and of the weight.
vec4 finish_prefilter(vec4 sum, vec3 n) {
    for (int i = 0; i < sun_count; ++i) {
        sum.rgb += suns[i].irradiance * prefilter_weight(dot(n, suns[i].direction), lobe.alpha2);
    }
    return sum / sum.a;
}
