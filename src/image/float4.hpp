#pragma once

#include <bit>

#include "core/math.hpp"

namespace burnish {

// A texel in one register. Compilers work on a vec4 channel by channel.
using Float4 = float __attribute__((vector_size(sizeof(vec4))));

inline Float4 to_float4(vec4 texel) {
    return std::bit_cast<Float4>(texel);
}

inline vec4 to_vec4(Float4 texel) {
    return std::bit_cast<vec4>(texel);
}

inline Float4 larger(Float4 a, Float4 b) {
    return a > b ? a : b;
}

inline Float4 clamp01(Float4 x) {
    x = x > 0 ? x : 0;
    return x < 1 ? x : 1;
}

}  // namespace burnish
