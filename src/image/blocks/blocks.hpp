#pragma once

#include <array>
#include <string_view>

#include "core/parallel.hpp"
#include "image/image.hpp"

// Compressed blocks of 4x4 texels, as the Khronos Data Format Specification defines them.
namespace burnish {

constexpr int texel_block_side = 4;
constexpr int block_texels = texel_block_side * texel_block_side;

using TexelBlock = std::array<Rgba8, block_texels>;  // in rows from the top

// Each takes the 16 bytes of one block.
TexelBlock decode_bc7_block(std::string_view bytes);
TexelBlock decode_uastc_block(std::string_view bytes);

inline ivec2 count_blocks(ivec2 size) {
    return (size + texel_block_side - 1) / texel_block_side;
}

// The image whose block i, counted in rows from the top, is block_at(i).
template <class BlockAt>
Image8 assemble_blocks(ivec2 size, const BlockAt& block_at) {
    const ivec2 blocks = count_blocks(size);
    Image8 image(size);
    parallel_for(std::size_t(blocks.y), [&](std::size_t row) {
        for (int column = 0; column < blocks.x; ++column) {
            const TexelBlock block = block_at(row * std::size_t(blocks.x) + std::size_t(column));
            const ivec2 corner = texel_block_side * ivec2(column, row);
            const ivec2 inside = glm::min(size - corner, texel_block_side);
            for (int y = 0; y < inside.y; ++y) {
                for (int x = 0; x < inside.x; ++x)
                    image.at(corner.x + x, corner.y + y) = block[texel_block_side * y + x];
            }
        }
    });
    return image;
}

}  // namespace burnish
