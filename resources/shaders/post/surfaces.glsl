// The surface pass's target, which has SAMPLES samples a pixel.
#if SAMPLES > 1
uniform sampler2DMS surfaces;
#else
uniform sampler2D surfaces;
#endif

// With one sample, its number doubles as mip level 0.
vec4 read_sample(ivec2 pixel, int index) {
    return texelFetch(surfaces, pixel, index);
}
