// See-through surfaces are drawn in slices of depth, each of which holds one of them at each pixel.
#include "lib/math.glsl"

uniform sampler2D slice_starts;
uniform sampler2D slice_ends;

// Discards what belongs to another slice. A solid's back is no surface of its own: its front refracts through both.
void keep_to_slice() {
#ifdef SOLID_GLASS
    if (!gl_FrontFacing) discard;
#endif
#ifdef SEE_THROUGH
    vec2 uv = gl_FragCoord.xy / vec2(max(textureSize(slice_starts, 0), textureSize(slice_ends, 0)));
    float z = gl_FragCoord.z;
    if (z < textureLod(slice_starts, uv, 0.0).r || z >= textureLod(slice_ends, uv, 0.0).r) discard;
#endif
}

float coverage(float opacity) {
#ifdef ALPHA_BLEND
    return saturate(opacity);
#else
    return 1.0;
#endif
}
