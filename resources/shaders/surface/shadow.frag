// Depth alone.
#include "surface/mask.glsl"

void main() {
    read_maps();
    apply_mask(read_base_color().a);
}
