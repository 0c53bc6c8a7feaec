#pragma once

#include <array>
#include <vector>

#include "image/blocks/bits.hpp"

namespace burnish {

// A canonical Huffman code (RFC 1951, 3.2.2), as BasisLZ stores them.
class HuffmanCode {
public:
    HuffmanCode() = default;

    // Reads the lengths of the symbols' codes, which are themselves run-length and Huffman coded.
    static HuffmanCode read(BitReader& bits);

    int decode(BitReader& bits) const;

private:
    static constexpr int longest = 16;

    explicit HuffmanCode(const std::vector<int>& lengths);

    std::array<int, longest + 1> counts_{};  // of the codes of each length
    std::vector<int> symbols_;               // in the order of their codes
};

}  // namespace burnish
