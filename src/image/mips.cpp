#include "image/mips.hpp"

#include <array>
#include <cstring>
#include <span>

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

// Two texels that lie side by side, as one number.
std::uint64_t texel_pair(const Rgba8* first) {
    std::uint64_t pair = 0;
    std::memcpy(&pair, first, sizeof(pair));
    return pair;
}

// Two channels at once, in 16-bit lanes.
std::uint32_t average_bytes(std::uint64_t above, std::uint64_t below) {
    const auto alternate_channels = [](std::uint64_t a, std::uint64_t b) {
        constexpr std::uint64_t lanes = 0x00FF00FF00FF00FF;
        const std::uint64_t sum = (a & lanes) + (b & lanes);
        return std::uint32_t((sum + (sum >> 32) + 0x00020002) >> 2 & lanes);
    };
    return alternate_channels(above, below) | alternate_channels(above >> 8, below >> 8) << 8;
}

template <int channel>
std::uint32_t average_light(const SrgbTables& srgb, const Rgba8* above, const Rgba8* below) {
    const auto light = [&](const Rgba8& texel) { return unsigned(srgb.decode[texel[channel]]); };
    const unsigned sum = light(above[0]) + light(above[1]) + light(below[0]) + light(below[1]);
    return std::uint32_t(srgb.encode[(sum + 2) / 4]) << 8 * channel;
}

std::uint32_t average_colors(const SrgbTables& srgb, const Rgba8* above, const Rgba8* below) {
    const auto alpha = std::uint32_t(above[0].a + above[1].a + below[0].a + below[1].a + 2) / 4;
    return average_light<0>(srgb, above, below) | average_light<1>(srgb, above, below) |
           average_light<2>(srgb, above, below) | alpha << 24;
}

void halve_rows(const Rgba8* above, const Rgba8* below, std::span<Rgba8> out, Encoding encoding) {
    static const SrgbTables srgb;
    for (Rgba8& texel : out) {
        const std::uint32_t mean = encoding == Encoding::srgb ? average_colors(srgb, above, below)
                                                              : average_bytes(texel_pair(above), texel_pair(below));
        std::memcpy(static_cast<void*>(&texel), &mean, sizeof(mean));
        above += 2;
        below += 2;
    }
}

}  // namespace

Image8 halve(const Image8& image, Encoding encoding) {
    const ivec2 size = halved_size(image.size(), 1);
    if (2 * size != image.size()) return resize(image, size, encoding);

    Image8 half(size);
    parallel_for(std::size_t(size.y), [&](std::size_t y) {
        const Rgba8* above = &image.at(0, 2 * int(y));
        halve_rows(above, above + image.width, {&half.at(0, int(y)), std::size_t(size.x)}, encoding);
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
