// The pictures that transparent/behind.glsl reads, of all that has been drawn so far.
#include "post/background.glsl"
#include "post/surfaces.glsl"

#if SAMPLES > 1
uniform sampler2DMS opaque_depth;
#else
uniform sampler2D opaque_depth;
#endif
uniform sampler2D next_depth;  // of the see-through surfaces in the slice behind

in vec2 uv;
layout(location = 0) out vec4 color;
layout(location = 1) out vec4 depth;

// Undoes the projection.
float linear_depth(float z) {
    vec2 range = camera.depth_range;
    return camera.perspective > 0.0 ? 1.0 / mix(1.0 / range.x, 1.0 / range.y, z) : mix(range.x, range.y, z);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 surfaces_mean = vec4(0.0);
    for (int i = 0; i < SAMPLES; ++i) surfaces_mean += read_sample(pixel, i) / float(SAMPLES);
    vec4 ground = background(uv);  // with no SKY
    color = over(surfaces_mean, ground);

    float opaque = texelFetch(opaque_depth, pixel, 0).r;
    float z = min(opaque, textureLod(next_depth, uv, 0.0).r);
    depth = vec4(z < 1.0 ? vec2(linear_depth(z) / camera.depth_range.y, 1.0) : vec2(0.0), ground.a, float(z < opaque));
}
