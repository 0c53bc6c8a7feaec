// Sizes that the shaders and the program must agree on.
#pragma once

constexpr int MAX_LIGHTS = 128;  // what the smallest uniform block of OpenGL 3.3 holds
constexpr int LIGHT_SLOTS = MAX_LIGHTS + 1;  // with a dark one after the last
constexpr int MAX_SHADOWS = 16;
constexpr int MAX_TAPS = 6;  // of a convolution

constexpr float ROUGHEST_TRACED = 0.5f;  // the alpha of the widest lobe that reflections are traced for

// Lookups in a shadow map are clamped to this share of a face's half width.
constexpr float SHADOW_EDGE = 0.98f;
constexpr int TINT_TEXEL = 4;  // the width of a texel of the tints that glass casts, in those of the depths

// Of the blur that removes the sampling pattern of the passes at half size.
constexpr int PATTERN_RADIUS = 2;
