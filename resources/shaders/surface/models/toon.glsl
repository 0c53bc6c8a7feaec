// Two tones. Lights do not add up here: they vote for the light tone where n·l is over a half, and else for the dark.
#include "surface/lab/colors.glsl"
#include "surface/lab/simple_sky.glsl"

const float SPLIT = 0.5;
const float DARK_TONE = 0.3;

struct Model {
    vec3 light_tone;
    vec3 dark_tone;
};

Model prepare_model(Surface s) {
    return Model(s.base_color, DARK_TONE * ambient_tint() * s.base_color);
}

// A light has the more say the brighter it is and the more the surface faces it. The vote turns over a short ramp, so
// that the edge between the tones can be smoothed.
float vote(Surface s, Incident light, float visibility) {
    float NoL = dot(s.n, light.l);
    return luminance(light.irradiance) * (1.0 + NoL) * clamp(8.0 * (min(NoL, visibility) - SPLIT), -1.0, 1.0);
}

vec3 count_votes(Surface s, Model m, float votes, Ambient ambient) {
    SimpleSky sky = simplify_sky(ambient);
    // An even sky has no direction, so it takes the place of a faint light from above.
    votes += vote(s, sky.light, 1.0) + vote(s, distant_light(vec3(0.0, 1.0, 0.0), 0.01 * sky.constant), 1.0);
#if defined(SPECULAR_AA) && !defined(VERTEX_STAGE)
    float lit = saturate(votes / max(fwidth(votes), 1e-20));
#else
    float lit = float(votes > 0.0);
#endif
    return mix(m.dark_tone, m.light_tone, lit);
}

// For the plot, which shows one light's verdict.
vec3 reflect_light(Surface s, Model m, Incident light) {
    return (dot(s.n, light.l) > SPLIT ? m.light_tone : m.dark_tone) / PI * light.irradiance;
}
