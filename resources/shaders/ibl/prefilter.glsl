// What the two prefilters share: the split sum's kernel (Karis 2013), and suns, which no cube resolves.
#include "ibl/cube.glsl"
#include "lib/microfacet.glsl"

uniform float alpha2;
uniform int sun_count;
uniform vec4 sun_directions[MAX_SUNS];
uniform vec4 sun_irradiances[MAX_SUNS];

// With v = n, the density of l is D/4. At alpha = 1 it is constant, and the prefilter gives the irradiance.
float lobe_density(float NoL) {
    return 0.25 * D_GGX(0.5 - 0.5 * NoL, alpha2);
}

float lobe_weight(float NoL) {
    return lobe_density(min(NoL, 1.0)) * max(NoL, 0.0);
}

// `sum` holds the integrals of radiance times the weight, and of the weight.
vec4 finish_prefilter(vec4 sum, vec3 n) {
    for (int i = 0; i < sun_count; ++i) sum.rgb += sun_irradiances[i].rgb * lobe_weight(dot(n, sun_directions[i].xyz));
    return sum / sum.a;
}
