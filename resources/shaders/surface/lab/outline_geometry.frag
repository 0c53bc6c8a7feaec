// The normal and the depth of what is nearest. The depth is negative where that is to be outlined.
#include "common/camera.glsl"
#include "surface/mask.glsl"

layout(std140) uniform Inked {
    float depth_sign;
};

out vec4 geometry;

void main() {
    read_maps();
    geometry = vec4(interpolated_normal() * seen_side(), depth_sign * depth_of(vertex_position));
    apply_mask(read_base_color().a);
}
