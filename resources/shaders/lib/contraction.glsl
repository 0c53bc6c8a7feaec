// The irradiance volume and the ground's light cover all of space, with most of their texels near the subject.
#pragma once

// From -1 to 1, for an offset in units of the subject's half size.
inline float contract(float offset) {
    return offset / sqrt(1.0f + offset * offset);
}

inline float expand(float contracted) {
    return contracted / sqrt(1.0f - contracted * contracted);
}
