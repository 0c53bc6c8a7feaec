// The normal and the depth of what is nearest.
#include "common/camera.glsl"
#include "lib/math.glsl"
#include "surface/mask.glsl"

out vec4 geometry;

void main() {
    read_maps();
    apply_mask(read_base_color().a);
    vec3 normal = safe_normalize(gl_FrontFacing ? vertex_normal : -vertex_normal);
    float facing = max(dot(normal, towards_camera(vertex_position)), 0.3);
    geometry = vec4(normal, depth_of(vertex_position) - mesh_slack() / facing);
}
