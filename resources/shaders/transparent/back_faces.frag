// The outward normal and the depth of the nearest back of a solid, behind a slice's surface.
#include "common/camera.glsl"
#include "lib/math.glsl"
#include "surface/vertex.glsl"

uniform sampler2D front_depth;

out vec4 geometry;

void main() {
    float front = texelFetch(front_depth, ivec2(gl_FragCoord.xy), 0).r;
    // Beside the surface any back will do: a ray that is bent outwards may leave there.
    if (gl_FrontFacing || (front < 1.0 && gl_FragCoord.z < front)) discard;
    geometry = vec4(safe_normalize(vertex_normal), depth_of(vertex_position));
}
