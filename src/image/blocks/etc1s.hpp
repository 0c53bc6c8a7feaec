#pragma once

#include <string_view>

#include "image/blocks/huffman.hpp"
#include "image/image.hpp"

namespace burnish {

// ETC1S, the smaller of Basis Universal's two formats, under the BasisLZ coding of KTX 2's appendices. A block is a
// palette of four colours and a selector of one of them for each texel, both from codebooks that all images share.
class Etc1sCodebooks {
public:
    struct Sections {
        int palette_count = 0;
        int selector_count = 0;
        std::string_view palettes;
        std::string_view selectors;
        std::string_view tables;
    };
    explicit Etc1sCodebooks(const Sections& sections);

    // The green of the second slice, if there is one, is the image's alpha.
    Image8 decode(ivec2 size, std::string_view color_slice, std::string_view alpha_slice) const;

private:
    struct Block {
        std::uint16_t palette;
        std::uint16_t selector;
    };
    std::vector<Block> read_slice(ivec2 blocks, std::string_view slice) const;

    std::vector<std::array<Rgba8, 4>> palettes_;
    std::vector<std::uint32_t> selectors_;  // two bits for each texel
    HuffmanCode prediction_code_;
    HuffmanCode palette_code_;
    HuffmanCode selector_code_;
    HuffmanCode run_code_;
    int history_size_ = 0;
};

}  // namespace burnish
