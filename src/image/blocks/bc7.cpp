// BC7, from the chapter on BPTC.
#include <utility>

#include "image/blocks/bits.hpp"
#include "image/blocks/blocks.hpp"

namespace burnish {
namespace {

// A parity bit lies below the bits of every channel of an endpoint, or of both endpoints of a subset.
enum class Parity { none, each, shared };

struct Bc7Mode {
    int subsets;
    int partition_bits;
    int rotation_bits;
    int selection_bits;
    int color_bits;
    int alpha_bits;
    Parity parity;
    int index_bits;
    int second_index_bits;
};

constexpr Bc7Mode bc7_modes[] = {
    {3, 4, 0, 0, 4, 0, Parity::each, 3, 0}, {2, 6, 0, 0, 6, 0, Parity::shared, 3, 0},
    {3, 6, 0, 0, 5, 0, Parity::none, 2, 0}, {2, 6, 0, 0, 7, 0, Parity::each, 2, 0},
    {1, 0, 2, 1, 5, 6, Parity::none, 2, 3}, {1, 0, 2, 0, 7, 8, Parity::none, 2, 2},
    {1, 0, 0, 0, 7, 7, Parity::each, 4, 0}, {2, 6, 0, 0, 5, 5, Parity::each, 2, 0},
};

// For each partition, the subset of each texel.
constexpr std::string_view bc7_halves[] = {
    "0011001100110011", "0001000100010001", "0111011101110111", "0001001100110111", "0000000100010011",
    "0011011101111111", "0001001101111111", "0000000100110111", "0000000000010011", "0011011111111111",
    "0000000101111111", "0000000000010111", "0001011111111111", "0000000011111111", "0000111111111111",
    "0000000000001111", "0000100011101111", "0111000100000000", "0000000010001110", "0111001100010000",
    "0011000100000000", "0000100011001110", "0000000010001100", "0111001100110001", "0011000100010000",
    "0000100010001100", "0110011001100110", "0011011001101100", "0001011111101000", "0000111111110000",
    "0111000110001110", "0011100110011100", "0101010101010101", "0000111100001111", "0101101001011010",
    "0011001111001100", "0011110000111100", "0101010110101010", "0110100101101001", "0101101010100101",
    "0111001111001110", "0001001111001000", "0011001001001100", "0011101111011100", "0110100110010110",
    "0011110011000011", "0110011010011001", "0000011001100000", "0100111001000000", "0010011100100000",
    "0000001001110010", "0000010011100100", "0110110010010011", "0011011011001001", "0110001110011100",
    "0011100111000110", "0110110011001001", "0110001100111001", "0111111010000001", "0001100011100111",
    "0000111100110011", "0011001111110000", "0010001011101110", "0100010001110111",
};
constexpr std::string_view bc7_thirds[] = {
    "0011001102212222", "0001001122112221", "0000200122112211", "0222002200110111", "0000000011221122",
    "0011001100220022", "0022002211111111", "0011001122112211", "0000000011112222", "0000111111112222",
    "0000111122222222", "0012001200120012", "0112011201120112", "0122012201220122", "0011011211221222",
    "0011200122002220", "0001001101121122", "0111001120012200", "0000112211221122", "0022002200221111",
    "0111011102220222", "0001000122212221", "0000001101220122", "0000110022102210", "0122012200110000",
    "0012001211222222", "0110122112210110", "0000011012211221", "0022110211020022", "0110011020022222",
    "0011012201220011", "0000200022112221", "0000000211221222", "0222002200120011", "0011001200220222",
    "0120012001200120", "0000111122220000", "0120120120120120", "0120201212010120", "0011220011220011",
    "0011112222000011", "0101010122222222", "0000000021212121", "0022112200221122", "0022001100220011",
    "0220122102201221", "0101222222220101", "0000212121212121", "0101010101012222", "0222011102220111",
    "0002111200021112", "0000211221122112", "0222011101110222", "0002111211120002", "0110011001102222",
    "0000000021122112", "0110011022222222", "0022001100110022", "0022112211220022", "0000000000002112",
    "0002000100020001", "0222122202221222", "0101222222222222", "0111201122012220",
};

// For each partition, the texel of a later subset whose index lacks its top bit. That of the first subset is texel 0.
constexpr int second_half_anchors[] = {15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15,
                                       15, 2,  8,  2,  2,  8,  8,  15, 2,  8,  2,  2,  8,  8,  2,  2,
                                       15, 15, 6,  8,  2,  8,  15, 15, 2,  8,  2,  2,  2,  15, 15, 6,
                                       6,  2,  6,  8,  15, 15, 2,  2,  15, 15, 15, 15, 15, 2,  2,  15};
constexpr int second_third_anchors[] = {
    3, 3,  15, 15, 8, 3,  15, 15, 8,  8, 6,  6, 6,  5,  3,  3,  3, 3,  8, 15, 3, 3, 6, 10, 5, 8,  8, 6,  8,  5,  15, 15,
    8, 15, 3,  5,  6, 10, 8,  15, 15, 3, 15, 5, 15, 15, 15, 15, 3, 15, 5, 5,  5, 8, 5, 10, 5, 10, 8, 13, 15, 12, 3,  3};
constexpr int last_third_anchors[] = {15, 8, 8,  3,  15, 15, 3,  8,  15, 15, 15, 15, 15, 15, 15, 8,
                                      15, 8, 15, 3,  15, 8,  15, 8,  3,  15, 6,  10, 15, 15, 10, 8,
                                      15, 3, 15, 10, 10, 8,  9,  10, 6,  15, 8,  15, 3,  6,  6,  8,
                                      15, 3, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 3,  15, 15, 8};

std::array<ivec4, 6> read_bc7_endpoints(BitReader& bits, const Bc7Mode& mode) {
    const int count = 2 * mode.subsets;
    const ivec4 widths(ivec3(mode.color_bits), mode.alpha_bits);
    std::array<ivec4, 6> ends{};
    for (int c = 0; c < 4; ++c) {
        for (int i = 0; i < count; ++i) ends[i][c] = bits.read(widths[c]);
    }
    const int extra = mode.parity == Parity::none ? 0 : 1;
    for (int i = 0, parity = 0; i < count; ++i) {
        if (mode.parity == Parity::each || i % 2 == 0) parity = bits.read(extra);
        for (int c = 0; c < 4; ++c) {
            ends[i][c] = widths[c] == 0 ? 255 : replicate_bits(ends[i][c] << extra | parity, widths[c] + extra, 8);
        }
    }
    return ends;
}

// In 64ths of the way from the first endpoint to the second.
std::array<int, block_texels> read_bc7_weights(BitReader& bits, int width, ivec2 anchors) {
    const int top = (1 << width) - 1;
    std::array<int, block_texels> weights{};
    for (int i = 0; i < block_texels; ++i) {
        const bool anchor = i == 0 || i == anchors.x || i == anchors.y;
        weights[i] = (64 * bits.read(width - int(anchor)) + top / 2) / top;
    }
    return weights;
}

}  // namespace

TexelBlock decode_bc7_block(std::string_view bytes) {
    TexelBlock block{};
    const int number = std::countr_zero(std::uint8_t(bytes[0]));
    if (number >= std::ssize(bc7_modes)) return block;  // reserved, and transparent black
    const Bc7Mode& mode = bc7_modes[number];

    BitReader bits(bytes);
    bits.skip(number + 1);
    const int partition = bits.read(mode.partition_bits);
    const int rotation = bits.read(mode.rotation_bits);
    const bool swap_weights = bits.read(mode.selection_bits) != 0;
    const std::array<ivec4, 6> ends = read_bc7_endpoints(bits, mode);

    ivec2 anchors(0);
    if (mode.subsets == 2) anchors.x = second_half_anchors[partition];
    if (mode.subsets == 3) anchors = {second_third_anchors[partition], last_third_anchors[partition]};
    auto color = read_bc7_weights(bits, mode.index_bits, anchors);
    auto alpha = mode.second_index_bits > 0 ? read_bc7_weights(bits, mode.second_index_bits, anchors) : color;
    if (swap_weights) std::swap(color, alpha);

    const std::string_view subsets = mode.subsets == 3 ? bc7_thirds[partition] : bc7_halves[partition];
    for (int i = 0; i < block_texels; ++i) {
        const int low = mode.subsets == 1 ? 0 : 2 * (subsets[i] - '0');
        const ivec4 weight(ivec3(color[i]), alpha[i]);
        block[i] = (ends[low] * (64 - weight) + ends[low + 1] * weight + 32) >> 6;
        if (rotation > 0) std::swap(block[i][rotation - 1], block[i][3]);
    }
    return block;
}

}  // namespace burnish
