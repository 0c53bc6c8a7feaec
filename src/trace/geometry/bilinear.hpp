#pragma once

#include <array>
#include <bit>

#include "image/color.hpp"
#include "image/float4.hpp"
#include "image/image.hpp"
#include "scene/materials/material.hpp"

namespace burnish {

inline int wrap_texel(int i, int size, Wrap wrap) {
    if (i >= 0 && i < size) return i;
    if (wrap == Wrap::repeat && (size & (size - 1)) == 0) return i & (size - 1);
    if (wrap == Wrap::clamp) return i < 0 ? 0 : size - 1;
    const int period = wrap == Wrap::mirror ? 2 * size : size;
    const int folded = (i % period + period) % period;
    return folded < size ? folded : period - 1 - folded;
}

// The plainest x86-64 has no instruction for floor().
inline ivec2 round_down(vec2 p) {
    const ivec2 truncated(p);
    return truncated - ivec2(glm::lessThan(p, vec2(truncated)));
}

// Blends read(x, y) over the four texels around uv.
template <class Read>
[[gnu::flatten]] auto filter_bilinear(ivec2 size, vec2 uv, Wrap wrap_u, Wrap wrap_v, const Read& read) {
    const vec2 position = glm::clamp(uv * vec2(size), -1e9F, 1e9F) - 0.5F;
    const ivec2 corner = round_down(position);
    const vec2 t = position - vec2(corner);
    const int x0 = wrap_texel(corner.x, size.x, wrap_u);
    const int x1 = wrap_texel(corner.x + 1, size.x, wrap_u);
    const int y0 = wrap_texel(corner.y, size.y, wrap_v);
    const int y1 = wrap_texel(corner.y + 1, size.y, wrap_v);
    const auto top = read(x0, y0) * (1 - t.x) + read(x1, y0) * t.x;
    const auto bottom = read(x0, y1) * (1 - t.x) + read(x1, y1) * t.x;
    return top * (1 - t.y) + bottom * t.y;
}

inline const std::array<float, 256> srgb_levels = [] {
    std::array<float, 256> values{};
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = srgb_to_linear(float(i) / 255);
    return values;
}();

// In one vector: the compiler would convert each byte by itself.
inline vec4 decode_linear(Rgba8 texel) {
    using Words [[gnu::vector_size(16)]] = std::int32_t;
    const auto packed = std::bit_cast<std::int32_t>(texel);
    const Words shifted = Words{packed, packed, packed, texel.a} & Words{0xff, 0xff00, 0xff0000, 0xff};
    constexpr Float4 scale{1.0F / 0xff, 1.0F / 0xff00, 1.0F / 0xff0000, 1.0F / 0xff};
    return to_vec4(__builtin_convertvector(shifted, Float4) * scale);
}

// Linear values of a texel whose colour is sRGB.
inline vec4 decode_srgb(Rgba8 texel) {
    return {srgb_levels[texel.r], srgb_levels[texel.g], srgb_levels[texel.b], float(texel.a) * (1.0F / 255)};
}

}  // namespace burnish
