// UASTC, the better of Basis Universal's two formats: nineteen of ASTC's modes, in a simpler block.
#include <span>

#include "image/blocks/bits.hpp"
#include "image/blocks/blocks.hpp"

namespace burnish {
namespace {

// For each partition pattern, the subset of each texel.
constexpr std::string_view uastc_whole[] = {"0000000000000000"};
constexpr std::string_view uastc_halves[] = {
    "0011001100110011", "0001000100010001", "1000100010001000", "0001001100110111", "1111111011101100",
    "0011011101111111", "1110110010000000", "1111111011001000", "0000000000010011", "1100100000000000",
    "0000000101111111", "1111111111101000", "1110100000000000", "1111111100000000", "0000111111111111",
    "1111111111110000", "1000111011111111", "1111111101110001", "0111001100010000", "0011000100000000",
    "0000100011001110", "1111111101110011", "1000110011001110", "0011000100010000", "1111011101110011",
    "0110011001100110", "1111000000001111", "1010101010101010", "1111000011110000", "1001001101101100",
};
constexpr std::string_view uastc_mode7_halves[] = {
    "0000111100000000", "0010001000100010", "1100110010000000", "0000000100110011", "1111111100001111",
    "0100010001000100", "0001001111111111", "0111001100110011", "1100000000111100", "0111011100000000",
    "0000000011101110", "1100000000001100", "0111001100000000", "0000000111111111", "1111111111110110",
    "1100110011001000", "1111111110001000", "0011011011001000", "1111011100000000",
};
constexpr std::string_view uastc_thirds[] = {
    "0000000011221122", "1111111100002222", "1111000000002222", "1111222200000000",
    "1120112011201120", "0112011201120112", "0211021102110211", "2000200021112111",
    "2012201220122012", "1111000022221111", "0022001100110022",
};

struct UastcMode {
    int code;
    int code_bits;
    int hint_bits;  // for transcoding to other block formats
    int channels;   // 2 is grey and alpha; 0 is a solid colour
    int planes;     // of weights
    int endpoint_bits;
    int radix;  // of the digit that an endpoint has beside its bits: 3 for a trit, 5 for a quint, 1 for none
    int weight_bits;
    int subsets = 1;
    std::span<const std::string_view> patterns = uastc_whole;
};

constexpr UastcMode uastc_modes[] = {
    {0x01, 4, 15, 3, 1, 6, 3, 4},
    {0x35, 6, 15, 3, 1, 8, 1, 2},
    {0x1d, 5, 15, 3, 1, 4, 1, 3, 2, uastc_halves},
    {0x03, 5, 15, 3, 1, 2, 3, 2, 3, uastc_thirds},
    {0x13, 5, 15, 3, 1, 3, 5, 2, 2, uastc_halves},
    {0x0b, 5, 15, 3, 1, 8, 1, 3},
    {0x1b, 5, 15, 3, 2, 5, 5, 2},
    {0x07, 5, 15, 3, 1, 3, 5, 2, 2, uastc_mode7_halves},
    {0x17, 5, 0, 0, 0, 0, 1, 0},
    {0x0f, 5, 23, 4, 1, 4, 1, 2, 2, uastc_halves},
    {0x02, 3, 17, 4, 1, 4, 3, 4},
    {0x00, 2, 17, 4, 2, 4, 3, 2},
    {0x06, 3, 17, 4, 1, 6, 3, 3},
    {0x1f, 5, 23, 4, 2, 8, 1, 1},
    {0x0d, 5, 23, 4, 1, 8, 1, 2},
    {0x05, 7, 23, 2, 1, 8, 1, 4},
    {0x15, 6, 23, 2, 1, 8, 1, 2, 2, uastc_halves},
    {0x25, 6, 23, 2, 2, 8, 1, 2},
    {0x09, 4, 15, 3, 1, 5, 1, 5},
};

TexelBlock solid_block(Rgba8 color) {
    TexelBlock block;
    block.fill(color);
    return block;
}

// ASTC's endpoint unquantisation. The lowest bit mirrors the value, the others are spread over nine bits, and the digit
// steps between them.
int unquantize_endpoint(const UastcMode& mode, int digit, int bits) {
    if (mode.radix == 1) return replicate_bits(bits, mode.endpoint_bits, 8);
    const int high = bits >> 1;
    int value = 0;
    switch (mode.endpoint_bits) {
        case 2: value = 93 * digit + high * 0b100010110; break;
        case 3: value = 26 * digit + (high << 7 | high << 1 | high >> 1); break;
        case 4: value = 22 * digit + (high << 6 | high); break;
        case 5: value = 6 * digit + (high << 5 | high >> 3); break;
        default: value = 5 * digit + (high << 4 | high >> 4);
    }
    return (bits & 1) != 0 ? 255 - value / 4 : value / 4;
}

int unquantize_weight(int value, int bits) {
    const int wide = replicate_bits(value, bits, 6);
    return wide > 32 ? wide + 1 : wide;
}

// The low and the high end of each subset.
std::array<ivec4, 6> read_uastc_endpoints(BitReader& bits, const UastcMode& mode) {
    // The digits come first, five trits or three quints to a number, in as few bits as hold it.
    const int count = 2 * mode.channels * mode.subsets;
    const int per_number = mode.radix == 3 ? 5 : 3;
    std::array<int, 18> digits{};
    for (int first = 0; mode.radix > 1 && first < count; first += per_number) {
        const int end = std::min(first + per_number, count);
        unsigned range = 1;
        for (int i = first; i < end; ++i) range *= unsigned(mode.radix);
        int number = bits.read(int(std::bit_width(range - 1)));
        for (int i = first; i < end; ++i, number /= mode.radix) digits[i] = number % mode.radix;
    }

    std::array<ivec4, 6> ends;
    ends.fill(ivec4(255));
    for (int i = 0; i < count; ++i) {
        const int pair = i / 2;
        ends[2 * (pair / mode.channels) + i % 2][pair % mode.channels] =
            unquantize_endpoint(mode, digits[i], bits.read(mode.endpoint_bits));
    }
    if (mode.channels == 2) {
        for (ivec4& end : ends) end = {ivec3(end.x), end.y};
    }
    return ends;
}

}  // namespace

TexelBlock decode_uastc_block(std::string_view bytes) {
    const Rgba8 error_color(255, 0, 255, 255);
    const auto* mode = std::ranges::find_if(
        uastc_modes, [&](const UastcMode& m) { return (bytes[0] & ((1 << m.code_bits) - 1)) == m.code; });
    if (mode == std::end(uastc_modes)) return solid_block(error_color);

    BitReader bits(bytes);
    bits.skip(mode->code_bits + mode->hint_bits);
    if (mode->channels == 0) return solid_block({bits.read(8), bits.read(8), bits.read(8), bits.read(8)});
    const auto pattern = std::size_t(bits.read(int(std::bit_width(mode->patterns.size() - 1))));
    if (pattern >= mode->patterns.size()) return solid_block(error_color);
    const int second_plane_channel = mode->planes == 2 && mode->channels > 2 ? bits.read(2) : 3;
    const std::array<ivec4, 6> ends = read_uastc_endpoints(bits, *mode);

    TexelBlock block;
    std::array<bool, 3> begun{};
    for (int i = 0; i < block_texels; ++i) {
        const int subset = mode->patterns[pattern][i] - '0';
        const int width = mode->weight_bits - (begun[subset] ? 0 : 1);  // a subset's first weight lacks its top bit
        begun[subset] = true;
        ivec4 weight(unquantize_weight(bits.read(width), mode->weight_bits));
        if (mode->planes == 2) weight[second_plane_channel] = unquantize_weight(bits.read(width), mode->weight_bits);

        // Mixed at 16 bits. The specification widens sRGB's endpoints another way, which moves a level at most.
        const int low = 2 * subset;
        block[i] = (257 * (ends[low] * (64 - weight) + ends[low + 1] * weight) + 32) >> 14;
    }
    return block;
}

}  // namespace burnish
