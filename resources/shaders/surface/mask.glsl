#include "surface/material.glsl"

void apply_mask(float opacity) {
#ifdef ALPHA_MASK
    if (opacity < material.alpha_cutoff) discard;
#endif
}
