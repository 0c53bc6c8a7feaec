// Normal maps, and normals that vary within a pixel.
#include "lib/microfacet.glsl"
#include "surface/environment.glsl"

vec3 bend_normal(Surface s, vec3 texel, vec2 strength) {
    // 8 bits cannot hold a half, so flat is 128.
    vec3 slope = (texel * 255.0 - 128.0) / 127.0;
    return safe_normalize(s.tangents * vec3(slope.xy * strength, max(slope.z, 0.01)));
}

// The variances of two pixel filters, in pixels squared. A lamp's highlight needs a wide one, or it would flicker.
const float HIGHLIGHT_FILTER = 0.5 / PI;
const float BOX_FILTER = 1.0 / 12.0;

// Specular anti-aliasing (Tokuyoshi and Kaplanyan 2021), with their filter and their cap.
float normal_variance(vec3 n) {
#if defined(SPECULAR_AA) && !defined(VERTEX_STAGE) && !defined(FLAT)
    const float MOST_VARIANCE = 0.18;
    vec3 dx = dFdx(n);
    vec3 dy = dFdy(n);
    return min(HIGHLIGHT_FILTER * (dot(dx, dx) + dot(dy, dy)), MOST_VARIANCE);
#else
    return 0.0;
#endif
}

// Suns sparkle only in the sharpest prefiltered level, so the blur need take a surface no further than the next.
// A source that is wider than a pixel's spread of rays does not sparkle, so the blur only makes up the difference.
float filter_alpha(float roughness, float blur) {
    const float FIRST_LEVEL_ALPHA = 0.011;
    // A pass that never blurs does not set the environment's block, so it must not read it.
    float lacking = blur > 0.0 ? max(blur * (BOX_FILTER / HIGHLIGHT_FILTER) - 0.5 * square(environment.smallest_source), 0.0) : 0.0;
    float filtered = sqrt(square(square(roughness)) + lacking);
    return clamp(min(filtered, FIRST_LEVEL_ALPHA), max(square(roughness), MIN_ALPHA), 1.0);
}
