#include "image/mips.hpp"

#include <array>
#include <bit>

#include "core/parallel.hpp"
#include "image/color.hpp"
#include "image/resample.hpp"

namespace burnish {
namespace {

// sRGB to fixed-point linear light and back, fine enough that the darkest levels stay apart.
struct SrgbTables {
    static constexpr int white = 8191;
    std::array<std::uint16_t, 256> decode{};
    std::array<std::uint8_t, white + 1> encode{};

    SrgbTables() {
        for (int i = 0; i < 256; ++i) decode[i] = std::uint16_t(std::lround(white * srgb_to_linear(float(i) / 255)));
        for (int i = 0; i <= white; ++i) encode[i] = std::uint8_t(std::lround(255 * linear_to_srgb(float(i) / white)));
    }
};

// All four bytes at once, in 16-bit lanes.
Rgba8 average_bytes(Rgba8 a, Rgba8 b, Rgba8 c, Rgba8 d) {
    constexpr std::uint64_t lanes = 0x00FF00FF00FF00FF;
    std::uint64_t sum = 0x0002000200020002;
    for (const Rgba8 texel : {a, b, c, d}) {
        const std::uint64_t bits = std::bit_cast<std::uint32_t>(texel);
        sum += (bits | bits << 24) & lanes;
    }
    sum = sum >> 2 & lanes;
    return std::bit_cast<Rgba8>(std::uint32_t(sum | sum >> 24));
}

}  // namespace

Image8 halve(const Image8& image, Encoding encoding) {
    const ivec2 size = halved_size(image.size(), 1);
    if (2 * size != image.size()) return resize(image, size, encoding);

    static const SrgbTables srgb;
    Image8 half(size);
    parallel_for(std::size_t(size.y), [&](std::size_t y) {
        const Rgba8* above = &image.at(0, 2 * int(y));
        const Rgba8* below = above + image.width;
        Rgba8* out = &half.at(0, int(y));
        for (int x = 0; x < size.x; ++x, above += 2, below += 2) {
            out[x] = average_bytes(above[0], above[1], below[0], below[1]);
            if (encoding != Encoding::srgb) continue;
            for (const auto channel : {&Rgba8::r, &Rgba8::g, &Rgba8::b}) {
                const int sum = srgb.decode[above[0].*channel] + srgb.decode[above[1].*channel] +
                                srgb.decode[below[0].*channel] + srgb.decode[below[1].*channel];
                out[x].*channel = srgb.encode[(sum + 2) / 4];
            }
        }
    });
    return half;
}

Image8 reduce(const Image8& image, Reduction reduction) {
    if (reduction.halvings == 0) return image;
    Image8 reduced = halve(image, reduction.encoding);
    for (int i = 1; i < reduction.halvings; ++i) reduced = halve(reduced, reduction.encoding);
    return reduced;
}

}  // namespace burnish
