// Three Gaussians of what is bright, at 1/16, 1/8 and 1/4 of the picture's size, each added to the next.
#pragma once
#include "lib/math.glsl"

constexpr int BLOOM_LEVELS = 3;
constexpr int BLOOM_BLOCK = 4;       // the pixels along a side of the first level's texel
constexpr float BLOOM_TENT = 0.75f;  // a level is halved by four lookups, each this many texels off the middle
// A sun is so bright that its glow would reach the square edge of the blur at full strength.
constexpr float BRIGHTEST_GLOW = 100.0f;

inline int bloom_taps(int level) { return level == 0 ? 5 : level == 1 ? 9 : 11; }

// The weights are a row of Pascal's triangle, which falls to nearly nothing at the ends.
inline float first_tap_weight(int taps) { return 1.0f / float(1 << (taps - 1)); }
inline float next_tap_weight(float weight, int tap, int taps) { return weight * float(taps - 1 - tap) / float(tap + 1); }

// Eases in over a knee of half the threshold, so that a highlight near it does not flicker.
inline vec3 keep_bright(vec3 c, float threshold) {
    float peak = max(max3(c), 1e-6f);
    float knee = 0.5f * threshold;
    float eased = square(clamp(peak - threshold + knee, 0.0f, 2.0f * knee)) * (0.25f / (knee + 1e-6f));
    return c * min(max(eased, peak - threshold), BRIGHTEST_GLOW) / peak;
}
