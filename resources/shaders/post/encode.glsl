// From the display's linear light, premultiplied, to what an 8-bit file holds.
#include "common/camera.glsl"
#include "lib/math.glsl"
#include "lib/color.glsl"
#include "lib/compositing.glsl"

layout(std140) uniform Encoding {
    float inverse_gamma;
    float dither;  // in levels
    vec3 lut_min;
    vec3 lut_max;
};
uniform sampler3D lut;

vec4 encode(vec4 color) {
    vec3 c = clamp(unpremultiply(color), 1e-20, 1.0);
#ifdef PLAIN_GAMMA
    c = pow(c, vec3(inverse_gamma));
#else
    c = linear_to_srgb(c);
#endif
#ifdef LUT
    float size = float(textureSize(lut, 0).x);
    c = textureLod(lut, (saturate((c - lut_min) / (lut_max - lut_min)) * (size - 1.0) + 0.5) / size, 0.0).rgb;
#endif
    return vec4(c + dither * dither_offset(camera.corner + gl_FragCoord.xy), color.a);
}
