// Clay with each triangle's edges inked on it (Baerentzen et al. 2006). The lines are part of the surface, so the depth
// test hides them with it and they need no bias.
#include "mesh_views/clay.glsl"

in vec3 face_normal;
in vec3 barycentric;

out vec4 color;

const vec3 INK = vec3(0.01, 0.02, 0.05);

// In pixels. Lines fade on a narrower triangle, or a dense mesh would be a solid blot.
const float CROWDED_HEIGHT = 5.0;

void main() {
    vec3 dx = dFdx(barycentric);
    vec3 dy = dFdy(barycentric);
    vec3 heights = inversesqrt(max(dx * dx + dy * dy, 1e-20));  // in pixels, over each edge
    vec3 lines = saturate(1.0 - abs(barycentric) * heights);    // a pixel wide, through a box filter
    float ink = max3(lines * mix(vec3(0.45), vec3(1.0), saturate(heights / CROWDED_HEIGHT)));
    color = vec4(mix(CLAY * clay_shade(face_normal), INK, ink), 1.0);
}
