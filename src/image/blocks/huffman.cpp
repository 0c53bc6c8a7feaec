#include "image/blocks/huffman.hpp"

namespace burnish {

HuffmanCode::HuffmanCode(const std::vector<int>& lengths) {
    for (int length = 1; length <= longest; ++length) {
        for (int symbol = 0; symbol < std::ssize(lengths); ++symbol) {
            if (lengths[symbol] != length) continue;
            symbols_.push_back(symbol);
            ++counts_[length];
        }
    }
}

HuffmanCode HuffmanCode::read(BitReader& bits) {
    const auto symbols = std::size_t(bits.read(14));
    if (symbols == 0) return {};

    constexpr int order[] = {17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16};
    const int stored = bits.read(5);
    if (stored > std::ssize(order)) fail("bad ETC1S data: a Huffman table is damaged");
    std::vector<int> lengths(std::size(order));
    for (int i = 0; i < stored; ++i) lengths[order[i]] = bits.read(3);
    const HuffmanCode length_code(lengths);

    // The symbols past the longest length begin runs.
    struct Run {
        int count_bits;
        int shortest;
        bool repeats;  // the last length, in place of zero
    };
    constexpr Run runs[] = {{3, 3, false}, {7, 11, false}, {2, 3, true}, {7, 7, true}};
    lengths.clear();
    while (lengths.size() < symbols) {
        const int symbol = length_code.decode(bits);
        if (symbol <= longest) {
            lengths.push_back(symbol);
            continue;
        }
        const Run& run = runs[symbol - longest - 1];
        const int length = run.repeats && !lengths.empty() ? lengths.back() : 0;
        lengths.resize(lengths.size() + std::size_t(run.shortest + bits.read(run.count_bits)), length);
    }
    if (lengths.size() != symbols) fail("bad ETC1S data: a Huffman table is damaged");
    return HuffmanCode(lengths);
}

// Codes of one length are consecutive numbers, so it is enough to know how far past the first of them the bits lie.
int HuffmanCode::decode(BitReader& bits) const {
    int shorter = 0;
    int offset = 0;
    for (int length = 1; length <= longest; ++length) {
        offset = 2 * offset + bits.read(1);
        if (bits.overran()) fail("the file is cut short");
        if (offset < counts_[length]) return symbols_[shorter + offset];
        offset -= counts_[length];
        shorter += counts_[length];
    }
    fail("bad ETC1S data: a code is not in its Huffman table");
}

}  // namespace burnish
