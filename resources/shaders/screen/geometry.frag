// The normal and the depth of what is nearest.
#include "lib/camera.glsl"
#include "lib/math.glsl"
#include "surface/mask.glsl"

out vec4 geometry;

void main() {
    apply_mask(read_base_color().a);
    geometry = vec4(safe_normalize(gl_FrontFacing ? vertex_normal : -vertex_normal), depth_of(vertex_position));
}
