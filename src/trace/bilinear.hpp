#pragma once

#include <array>

#include "image/color.hpp"
#include "image/image.hpp"
#include "scene/material.hpp"

namespace burnish {

inline int wrap_texel(int i, int size, Wrap wrap) {
    if (i >= 0 && i < size) return i;
    if (wrap == Wrap::clamp) return i < 0 ? 0 : size - 1;
    const int period = wrap == Wrap::mirror ? 2 * size : size;
    const int folded = (i % period + period) % period;
    return folded < size ? folded : period - 1 - folded;
}

// Blends read(x, y) over the four texels around uv.
template <class Read>
vec4 filter_bilinear(ivec2 size, vec2 uv, Wrap wrap_u, Wrap wrap_v, const Read& read) {
    const vec2 position = glm::clamp(uv * vec2(size), -1e9F, 1e9F) - 0.5F;
    const vec2 corner = glm::floor(position);
    const vec2 t = position - corner;
    const int x0 = wrap_texel(int(corner.x), size.x, wrap_u);
    const int x1 = wrap_texel(int(corner.x) + 1, size.x, wrap_u);
    const int y0 = wrap_texel(int(corner.y), size.y, wrap_v);
    const int y1 = wrap_texel(int(corner.y) + 1, size.y, wrap_v);
    return glm::mix(glm::mix(read(x0, y0), read(x1, y0), t.x), glm::mix(read(x0, y1), read(x1, y1), t.x), t.y);
}

// Linear values of a texel whose colour is sRGB.
inline vec4 decode_srgb(Rgba8 texel) {
    static const std::array<float, 256> table = [] {
        std::array<float, 256> values{};
        for (std::size_t i = 0; i < values.size(); ++i) values[i] = srgb_to_linear(float(i) / 255);
        return values;
    }();
    return {table[texel.r], table[texel.g], table[texel.b], float(texel.a) / 255};
}

}  // namespace burnish
