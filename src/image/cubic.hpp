#pragma once

#include "image/float4.hpp"

namespace burnish {

// Catmull-Rom, held between the two middle texels: a sun would otherwise be ringed with black.
inline Float4 interpolate_cubic(Float4 a, Float4 b, Float4 c, Float4 d, float t) {
    const float s = 1 - t;
    const Float4 value =
        (s + t * s * (1 - 1.5F * t)) * b + (t + t * s * (1 - 1.5F * s)) * c - 0.5F * t * s * (s * a + t * d);
    const Float4 high = 1.25F * larger(b, c);
    const Float4 raised = larger(value, 0.8F * (b < c ? b : c));
    return raised < high ? raised : high;
}

}  // namespace burnish
