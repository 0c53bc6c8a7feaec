// How much haze lies before the opaque surfaces. `surfaces` is their depth buffer here.
#include "common/camera.glsl"
#include "lib/haze.glsl"
#include "post/surfaces.glsl"

layout(std140) uniform Haze {
    vec4 sphere;  // around the stage
    float ground;
    float density;
} haze;

float haze_span(ivec2 pixel, int index) {
    vec2 uv = (vec2(pixel) + 0.5) / camera.size;
    vec3 ray = ray_through(uv);
    float reach = haze_reach(position_at(uv, 0.0), normalize(ray), haze.sphere, haze.ground);
    float z = read_marked_sample(pixel, index).r;
    vec2 range = camera.depth_range;
    float depth = camera.perspective > 0.0 ? 1.0 / mix(1.0 / range.x, 1.0 / range.y, z) : mix(range.x, range.y, z);
    return z < 1.0 ? clamp(depth * length(ray), 0.0, reach) : reach;
}
