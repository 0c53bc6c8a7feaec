// From the display's linear light, premultiplied, to what an 8-bit file holds.
#include "lib/math.glsl"
#include "lib/color.glsl"

layout(std140) uniform Encoding {
    float inverse_gamma;
    float dither;  // in levels
};

vec4 encode(vec4 color) {
    vec3 c = clamp(color.rgb / max(color.a, 1e-6), 1e-20, 1.0);
#ifdef PLAIN_GAMMA
    c = pow(c, vec3(inverse_gamma));
#else
    c = linear_to_srgb(c);
#endif
    // Under half a level either way, so that a value that 8 bits can hold is left alone.
    return vec4(c + (gradient_noise(gl_FragCoord.xy) - 0.5) * dither * 0.95 / 255.0, color.a);
}
