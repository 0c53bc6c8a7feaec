// A full-screen triangle that also gives each pixel's ray in the panorama's frame: it is linear across the screen.
#include "post/background.glsl"

out vec2 uv;
out vec3 sky_ray;

void main() {
    uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    sky_ray = sky.from_stage * ray_through(uv);
    gl_Position = vec4(uv * 2.0 - 1.0, 1.0, 1.0);
}
