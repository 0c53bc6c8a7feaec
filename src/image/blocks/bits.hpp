#pragma once

#include <algorithm>
#include <cstdint>

#include "core/bytes.hpp"

namespace burnish {

// Reads fields from the lowest bit of the first byte up. Past the end it reads zeros.
class BitReader {
public:
    explicit BitReader(std::string_view bytes) : bytes_(bytes) {}

    // Up to 24 bits.
    int read(int count) {
        const std::size_t first = position_ / 8;
        std::uint32_t word = 0;
        if (first + sizeof(word) <= bytes_.size()) {
            std::memcpy(&word, &bytes_[first], sizeof(word));
        } else if (first < bytes_.size()) {
            std::memcpy(&word, &bytes_[first], bytes_.size() - first);
        }
        word >>= position_ % 8;
        skip(count);
        return int(word & ((1U << count) - 1));
    }

    void skip(int count) { position_ += std::size_t(count); }
    bool overran() const { return position_ > 8 * bytes_.size(); }

private:
    std::string_view bytes_;
    std::size_t position_ = 0;
};

// Widens a number by repeating its bits, so that all ones stay all ones.
constexpr int replicate_bits(int value, int from, int to) {
    int wide = value << (to - from);
    for (int filled = from; filled < to; filled *= 2) wide |= wide >> filled;
    return wide;
}

}  // namespace burnish
