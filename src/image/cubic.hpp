#pragma once

#include "core/math.hpp"

namespace burnish {

// A texel in one register. Compilers work on a vec4 channel by channel.
using PackedTexel = float __attribute__((vector_size(sizeof(vec4))));

// Catmull-Rom, held between the two middle texels: a sun would otherwise be ringed with black.
inline PackedTexel interpolate_cubic(PackedTexel a, PackedTexel b, PackedTexel c, PackedTexel d, float t) {
    const PackedTexel value =
        b + 0.5F * t * (c - a + t * (2.0F * a - 5.0F * b + 4.0F * c - d + t * (3.0F * (b - c) + d - a)));
    const PackedTexel low = 0.8F * (b < c ? b : c);
    const PackedTexel high = 1.25F * (b > c ? b : c);
    const PackedTexel raised = value > low ? value : low;
    return raised < high ? raised : high;
}

}  // namespace burnish
