// What a prefiltered environment holds at each mip level.
#pragma once
#include "lib/microfacet.glsl"

// Levels are spent where a lobe's width changes fastest, at low roughness (Guy and Agopian 2018).
inline float roughness_to_level(float roughness, float last_level) {
    return last_level * roughness * (2.0f - roughness);
}

inline float level_to_roughness(float level, float last_level) {
    return level > 0.0f ? 1.0f - sqrt(1.0f - level / last_level) : 0.0f;
}

// The split sum takes v = n (Karis 2013), so the pdf of l is D/4. At alpha = 1 it is constant.
inline float prefilter_pdf(float NoL, float alpha2) { return 0.25f * D_GGX(0.5f - 0.5f * min(NoL, 1.0f), alpha2); }

// The filter's kernel, before it is normalised. At alpha = 1 it gives the irradiance.
inline float prefilter_weight(float NoL, float alpha2) { return prefilter_pdf(NoL, alpha2) * max(NoL, 0.0f); }
