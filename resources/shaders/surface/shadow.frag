// Depth alone.
#include "surface/mask.glsl"

void main() {
    apply_mask(read_base_color().a);
}
