// From exposed radiance to the display's linear light. TONE_MAP names one of these.
#include "lib/math.glsl"

uniform float white_point;

// Khronos PBR Neutral.
vec3 tone_map_neutral(vec3 c) {
    float x = min(min3(c), 0.08);
    c -= x - 6.25 * x * x;
    float p = max(max3(c), 0.76);  // up to here, q = p and g = 1
    float q = 1.0 - 0.0576 / (p - 0.52);
    float g = 1.0 / (0.15 * (p - q) + 1.0);
    return c * (g * q / p) + q * (1.0 - g);
}

// Sobotka's AgX, with Wrensch's polynomial for its curve.
vec3 tone_map_agx(vec3 c) {
    const mat3 to_rec2020 = mat3(0.6274, 0.0691, 0.0164, 0.3293, 0.9195, 0.0880, 0.0433, 0.0114, 0.8956);
    const mat3 from_rec2020 = mat3(1.6605, -0.1246, -0.0182, -0.5876, 1.1329, -0.1006, -0.0728, -0.0083, 1.1187);
    const mat3 inset = mat3(0.856627, 0.137319, 0.111898, 0.095121, 0.761242, 0.076799, 0.048252, 0.101439, 0.811302);
    const mat3 outset =
        mat3(1.127101, -0.141330, -0.141330, -0.110607, 1.157824, -0.110607, -0.016494, -0.016494, 1.251936);

    vec3 x = saturate((log2(max(inset * to_rec2020 * c, 1e-10) / 0.18) + 10.0) / 16.5);
    vec3 y = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
    return from_rec2020 * pow(max(outset * y, 1e-10), vec3(2.2));
}

// Hill's fit of the ACES reference rendering and its sRGB output.
vec3 tone_map_aces(vec3 c) {
    const mat3 to_aces = mat3(0.59719, 0.07600, 0.02840, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
    const mat3 from_aces = mat3(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);
    vec3 x = to_aces * c;
    return from_aces * ((x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.4329510) + 0.238081));
}

// Reinhard et al. 2002.
vec3 tone_map_reinhard(vec3 c) {
    float L = luminance(c);
    return c * (1.0 + L / square(white_point)) / (1.0 + L);
}

vec3 tone_map_exponential(vec3 c) {
    return 1.0 - exp(-c);
}

vec3 tone_map_none(vec3 c) {
    return c;
}

vec3 tone_map(vec3 c) {
    return saturate(TONE_MAP(min(c, HALF_MAX)));
}
