// The surface pass's target, which has SAMPLES samples a pixel.
#include "lib/compositing.glsl"

#if SAMPLES > 1
uniform sampler2DMS surfaces;
#else
uniform sampler2D surfaces;
#endif

// With one sample, its number doubles as mip level 0.
vec4 read_marked_sample(ivec2 pixel, int index) {
    return texelFetch(surfaces, pixel, index);
}

vec4 read_sample(ivec2 pixel, int index) {
    return unmarked(read_marked_sample(pixel, index));
}
