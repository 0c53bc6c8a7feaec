#include "lib/math.glsl"

// v = 0 is +Y. The direction need not be of unit length.
vec2 panorama_uv(vec3 d) {
    // The tiny offset is because atan(0, 0) is undefined.
    return vec2(0.5 + atan(d.z, d.x + 1e-20) / (2.0 * PI), atan(length(d.xz), d.y) / PI);
}
