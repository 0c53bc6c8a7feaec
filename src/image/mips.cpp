#include "image/mips.hpp"

#include <algorithm>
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

const SrgbTables& srgb_tables() {
    static const SrgbTables tables;
    return tables;
}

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
    const SrgbTables& srgb = srgb_tables();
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

Image8 halve_cut_out(const Image8& image) {
    Image8 half = halve(image, Encoding::srgb);
    if (2 * half.size() != image.size()) return half;  // resize() has weighed them already
    parallel_for(std::size_t(half.height), [&](std::size_t y) {
        const SrgbTables& srgb = srgb_tables();
        for (int x = 0; x < half.width; ++x) {
            // A lookup beside a leaf blends in texels that are wholly clear, so those take their neighbours' colour.
            const int reach = half.at(x, int(y)).a == 0 ? 2 : 0;
            const ivec2 low = glm::max(2 * ivec2(x, y) - reach, 0);
            const ivec2 high = glm::min(2 * ivec2(x, y) + 2 + reach, image.size());
            glm::vec<4, std::int64_t> sum(0);
            for (int row = low.y; row < high.y; ++row) {
                for (int column = low.x; column < high.x; ++column) {
                    const Rgba8 texel = image.at(column, row);
                    sum +=
                        (64 * texel.a + 1) * ivec4(srgb.decode[texel.r], srgb.decode[texel.g], srgb.decode[texel.b], 1);
                }
            }
            for (int c = 0; c < 3; ++c) half.at(x, int(y))[c] = srgb.encode[sum[c] / sum.w];
        }
    });
    return half;
}

float alpha_coverage(const Image8& image, AlphaTest test) {
    const auto passes = [&](Rgba8 texel) { return texel[test.channel] >= test.threshold; };
    return float(std::ranges::count_if(image.texels, passes)) / float(image.texels.size());
}

Image8 with_alpha_coverage(Image8 level, AlphaTest test, float coverage) {
    const auto alpha = [&](int x, int y) {
        return int(level.at(std::clamp(x, 0, level.width - 1), std::clamp(y, 0, level.height - 1))[test.channel]);
    };
    // Of the middle of one quarter of each texel, in turn.
    std::array<std::size_t, 256> histogram{};
    for (int y = 0; y < level.height; ++y) {
        for (int x = 0; x < level.width; ++x) {
            const ivec2 other(x + (x & 1) * 2 - 1, y + (y & 1) * 2 - 1);
            ++histogram[(9 * alpha(x, y) + 3 * (alpha(other.x, y) + alpha(x, other.y)) + alpha(other.x, other.y) + 8) /
                        16];
        }
    }
    const auto wanted = std::size_t(std::lround(coverage * float(level.texels.size())));
    int least = 255;
    for (std::size_t passing = histogram[least]; least > 1 && passing < wanted;) passing += histogram[--least];
    if (wanted == 0 || least >= test.threshold) return level;  // thinning what is dense would open holes
    for (Rgba8& texel : level.texels)
        texel[test.channel] = std::uint8_t(std::min((texel[test.channel] * test.threshold + least - 1) / least, 255));
    return level;
}

Image8 reduce(const Image8& image, Reduction reduction) {
    if (reduction.halvings == 0) return image;
    Image8 reduced = halve(image, reduction.encoding);
    for (int i = 1; i < reduction.halvings; ++i) reduced = halve(reduced, reduction.encoding);
    return reduced;
}

}  // namespace burnish
