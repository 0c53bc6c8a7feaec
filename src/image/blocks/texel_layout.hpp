#pragma once

#include <array>

#include "image/formats.hpp"

// The ways in which DDS and KTX 2 lay out the texels of one image.
namespace burnish {

enum class Packing { masked, unorm16, half, single, bc1, bc2, bc3, bc4, bc5, bc7, uastc };

struct TexelLayout {
    Packing packing = Packing::masked;
    int bytes = 0;                         // of a texel, or of a block
    int channels = 4;                      // one alone is grey
    std::array<std::uint32_t, 4> masks{};  // where `masked` keeps red, green, blue and alpha
    bool is_signed = false;                // -1 to 1 is read as 0 to 1, as a normal map has it

    std::size_t image_bytes(ivec2 size) const;
};

// These fail for a format that is not read.
TexelLayout layout_of_dxgi(std::uint32_t format);
TexelLayout layout_of_vulkan(std::uint32_t format);

// Fails, before allocating, if there are too few bytes.
StoredImage unpack_texels(const TexelLayout& layout, ivec2 size, std::string_view bytes);

// Takes 8-bit colours that were multiplied by their alpha back to straight ones.
void divide_by_alpha(StoredImage& image);

}  // namespace burnish
