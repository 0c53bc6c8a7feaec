#pragma once

#include <cstdint>
#include <vector>

#include "core/math.hpp"

namespace burnish {

// Rows run from the top of the picture down.
template <class Texel>
struct Pixels {
    int width = 0;
    int height = 0;
    std::vector<Texel> texels;

    Pixels() = default;
    explicit Pixels(ivec2 size, Texel fill = Texel(0))
        : width(size.x), height(size.y), texels(std::size_t(size.x) * std::size_t(size.y), fill) {}

    ivec2 size() const { return {width, height}; }
    bool empty() const { return texels.empty(); }
    Texel& at(int x, int y) { return texels[std::size_t(y) * std::size_t(width) + std::size_t(x)]; }
    const Texel& at(int x, int y) const { return texels[std::size_t(y) * std::size_t(width) + std::size_t(x)]; }

    bool operator==(const Pixels&) const = default;
};

using Rgba8 = glm::vec<4, std::uint8_t>;

using Image = Pixels<vec4>;    // linear Rec.709, premultiplied alpha
using Image8 = Pixels<Rgba8>;  // sRGB colour or linear data, straight alpha
using Image16 = Pixels<glm::vec<4, std::uint16_t>>;

}  // namespace burnish
