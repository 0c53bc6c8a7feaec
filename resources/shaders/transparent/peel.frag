// Depth peeling (Everitt 2001): with the depth test, this finds the nearest see-through surface behind the last.
#include "post/surfaces.glsl"
#include "surface/mask.glsl"
#include "transparent/slice.glsl"

// A few steps of a float near 1. Surfaces closer than this share a slice.
const float SAME_DEPTH = 4e-7;

uniform sampler2D last_depth;

// Slices meet halfway between surfaces, where neither rounding nor a triangle's edge can put one on the wrong side.
out float slice_start;

void main() {
    read_maps();
    float opacity = read_base_color().a;
    apply_mask(opacity);
    keep_to_slice();

    float last = textureLod(last_depth, gl_FragCoord.xy / vec2(textureSize(last_depth, 0)), 0.0).r;
    float opaque = 0.0;
    for (int i = 0; i < SAMPLES; i += 3) opaque = max(opaque, read_sample(ivec2(gl_FragCoord.xy), i).r);
    if (coverage(opacity) == 0.0 || gl_FragCoord.z <= last + SAME_DEPTH || gl_FragCoord.z > opaque + SAME_DEPTH) discard;
    slice_start = 0.5 * (last + gl_FragCoord.z);
}
