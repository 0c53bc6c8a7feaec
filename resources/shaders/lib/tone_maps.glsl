// From exposed radiance to the display's linear light.
#pragma once
#include "lib/math.glsl"

// Khronos PBR Neutral.
inline vec3 tone_map_neutral(vec3 c) {
    float x = min(min3(c), 0.08f);
    c -= x - 6.25f * x * x;
    float p = max(max3(c), 0.76f);  // up to here, q = p and g = 1
    float q = 1.0f - 0.0576f / (p - 0.52f);
    float g = 1.0f / (0.15f * (p - q) + 1.0f);
    return c * (g * q / p) + q * (1.0f - g);
}

// Sobotka's AgX, with Wrensch's polynomial for its curve.
inline vec3 tone_map_agx(vec3 c) {
    const mat3 to_rec2020 = mat3(0.6274f, 0.0691f, 0.0164f, 0.3293f, 0.9195f, 0.0880f, 0.0433f, 0.0114f, 0.8956f);
    const mat3 from_rec2020 =
        mat3(1.6605f, -0.1246f, -0.0182f, -0.5876f, 1.1329f, -0.1006f, -0.0728f, -0.0083f, 1.1187f);
    const mat3 inset =
        mat3(0.856627f, 0.137319f, 0.111898f, 0.095121f, 0.761242f, 0.076799f, 0.048252f, 0.101439f, 0.811302f);
    const mat3 outset =
        mat3(1.127101f, -0.141330f, -0.141330f, -0.110607f, 1.157824f, -0.110607f, -0.016494f, -0.016494f, 1.251936f);

    vec3 x = saturate((log2(max(inset * to_rec2020 * c, 1e-10f) / 0.18f) + 10.0f) / 16.5f);
    vec3 y = (((((15.5f * x - 40.14f) * x + 31.96f) * x - 6.868f) * x + 0.4298f) * x + 0.1191f) * x - 0.00232f;
    return from_rec2020 * pow(max(outset * y, 1e-10f), vec3(2.2f));
}

// Hill's fit of the ACES reference rendering and its sRGB output.
inline vec3 tone_map_aces(vec3 c) {
    const mat3 to_aces = mat3(0.59719f, 0.07600f, 0.02840f, 0.35458f, 0.90834f, 0.13383f, 0.04823f, 0.01566f, 0.83777f);
    const mat3 from_aces =
        mat3(1.60475f, -0.10208f, -0.00327f, -0.53108f, 1.10813f, -0.07276f, -0.07367f, -0.00605f, 1.07602f);
    vec3 x = to_aces * c;
    return from_aces * ((x * (x + 0.0245786f) - 0.000090537f) / (x * (0.983729f * x + 0.4329510f) + 0.238081f));
}

// Reinhard et al. 2002.
inline vec3 tone_map_reinhard(vec3 c, float white_point) {
    float L = luminance(c);
    return c * (1.0f + L / square(white_point)) / (1.0f + L);
}

inline vec3 tone_map_exponential(vec3 c) {
    return 1.0f - exp(-c);
}
