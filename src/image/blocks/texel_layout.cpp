#include "image/blocks/texel_layout.hpp"

#include <squish.h>

#include <algorithm>
#include <glm/gtc/packing.hpp>

#include "core/bytes.hpp"
#include "image/blocks/blocks.hpp"

namespace burnish {
namespace {

// A layout's numbers in DXGI_FORMAT and in VkFormat, whether typeless, linear or sRGB. Zero is none.
struct NumberedLayout {
    std::array<std::uint32_t, 3> dxgi;
    std::array<std::uint32_t, 2> vulkan;
    TexelLayout layout;
};

constexpr NumberedLayout numbered_layouts[] = {
    {{60, 61}, {9, 15}, {Packing::masked, 1, 1, {0xff}}},
    {{48, 49}, {16, 22}, {Packing::masked, 2, 2, {0xff, 0xff00}}},
    {{51}, {17}, {Packing::masked, 2, 2, {0xff, 0xff00}, true}},
    {{}, {23, 29}, {Packing::masked, 3, 3, {0xff, 0xff00, 0xff0000}}},
    {{}, {30, 36}, {Packing::masked, 3, 3, {0xff0000, 0xff00, 0xff}}},
    {{27, 28, 29}, {37, 43}, {Packing::masked, 4, 4, {0xff, 0xff00, 0xff0000, 0xff000000}}},
    {{87, 90, 91}, {44, 50}, {Packing::masked, 4, 4, {0xff0000, 0xff00, 0xff, 0xff000000}}},
    {{88, 92, 93}, {}, {Packing::masked, 4, 3, {0xff0000, 0xff00, 0xff}}},
    {{23, 24}, {64}, {Packing::masked, 4, 4, {0x3ff, 0xffc00, 0x3ff00000, 0xc0000000}}},
    {{85}, {4}, {Packing::masked, 2, 3, {0xf800, 0x7e0, 0x1f}}},
    {{86}, {8}, {Packing::masked, 2, 4, {0x7c00, 0x3e0, 0x1f, 0x8000}}},
    {{115}, {}, {Packing::masked, 2, 4, {0xf00, 0xf0, 0xf, 0xf000}}},
    {{56}, {70}, {Packing::unorm16, 2, 1}},
    {{35}, {77}, {Packing::unorm16, 4, 2}},
    {{}, {84}, {Packing::unorm16, 6, 3}},
    {{11}, {91}, {Packing::unorm16, 8, 4}},
    {{54}, {76}, {Packing::half, 2, 1}},
    {{34}, {83}, {Packing::half, 4, 2}},
    {{}, {90}, {Packing::half, 6, 3}},
    {{10}, {97}, {Packing::half, 8, 4}},
    {{41}, {100}, {Packing::single, 4, 1}},
    {{16}, {103}, {Packing::single, 8, 2}},
    {{6}, {106}, {Packing::single, 12, 3}},
    {{2}, {109}, {Packing::single, 16, 4}},
    {{}, {131, 132}, {Packing::bc1, 8, 3}},
    {{70, 71, 72}, {133, 134}, {Packing::bc1, 8, 4}},
    {{73, 74, 75}, {135, 136}, {Packing::bc2, 16, 4}},
    {{76, 77, 78}, {137, 138}, {Packing::bc3, 16, 4}},
    {{79, 80}, {139}, {Packing::bc4, 8, 1}},
    {{81}, {140}, {Packing::bc4, 8, 1, {}, true}},
    {{82, 83}, {141}, {Packing::bc5, 16, 2}},
    {{84}, {142}, {Packing::bc5, 16, 2, {}, true}},
    {{97, 98, 99}, {145, 146}, {Packing::bc7, 16, 4}},
};

template <class Numbers>
TexelLayout find_layout(Numbers NumberedLayout::*numbers, std::uint32_t format, std::string_view family) {
    for (const NumberedLayout& entry : numbered_layouts) {
        if (format != 0 && std::ranges::count(entry.*numbers, format) > 0) return entry.layout;
    }
    fail("{} format {} is not supported; save it as BC1 to BC5, BC7 or uncompressed", family, format);
}

TexelBlock squish_block(const char* bytes, int kind) {
    TexelBlock block;
    squish::Decompress(reinterpret_cast<squish::u8*>(block.data()), bytes, kind);
    return block;
}

// One channel of BC4 or BC5, as alpha. libsquish writes those formats but reads them only as the first half of BC3.
TexelBlock channel_block(std::string_view bytes, bool is_signed) {
    std::array<char, 16> bc3{};
    bytes.copy(bc3.data(), 8);
    for (int end = 0; is_signed && end < 2; ++end) bc3[end] = char(bc3[end] ^ 0x80);
    return squish_block(bc3.data(), squish::kDxt5);
}

TexelBlock decode_block(const TexelLayout& layout, std::string_view bytes) {
    if (layout.packing == Packing::uastc) return decode_uastc_block(bytes);
    if (layout.packing == Packing::bc7) return decode_bc7_block(bytes);
    if (layout.packing == Packing::bc3) return squish_block(bytes.data(), squish::kDxt5);
    if (layout.packing == Packing::bc2) return squish_block(bytes.data(), squish::kDxt3);
    if (layout.packing == Packing::bc1) {
        TexelBlock block = squish_block(bytes.data(), squish::kDxt1);
        for (Rgba8& texel : block) texel.a = layout.channels == 4 ? texel.a : 255;
        return block;
    }
    TexelBlock block = channel_block(bytes, layout.is_signed);
    for (Rgba8& texel : block) texel = {texel.a, texel.a, texel.a, 255};
    if (layout.packing == Packing::bc5) {
        const TexelBlock green = channel_block(bytes.substr(8), layout.is_signed);
        for (int i = 0; i < block_texels; ++i) block[i] = {block[i].r, green[i].a, 0, 255};
    }
    return block;
}

// The image whose texels are read(their bytes).
template <class Read>
auto read_plain_texels(const TexelLayout& layout, ivec2 size, std::string_view bytes, const Read& read) {
    Pixels<decltype(read(bytes.data()))> image(size);
    const char* next = bytes.data();
    for (auto& texel : image.texels) {
        texel = read(next);
        if (layout.channels == 1) texel.g = texel.b = texel.r;
        next += layout.bytes;
    }
    return image;
}

template <class Number>
Pixels<glm::vec<4, Number>> read_numbers(const TexelLayout& layout, ivec2 size, std::string_view bytes, Number one) {
    return read_plain_texels(layout, size, bytes, [&](const char* stored) {
        Number numbers[] = {0, 0, 0, one};
        std::memcpy(numbers, stored, std::size_t(layout.bytes));
        return glm::vec<4, Number>(numbers[0], numbers[1], numbers[2], numbers[3]);
    });
}

template <class Level>
Pixels<glm::vec<4, Level>> read_masked(const TexelLayout& layout, ivec2 size, std::string_view bytes) {
    constexpr std::uint64_t top = std::numeric_limits<Level>::max();
    return read_plain_texels(layout, size, bytes, [&](const char* stored) {
        std::uint32_t word = 0;
        std::memcpy(&word, stored, std::size_t(layout.bytes));
        glm::vec<4, Level> texel(0, 0, 0, top);
        for (int c = 0; c < 4; ++c) {
            const std::uint32_t mask = layout.masks[c];
            const std::uint32_t sign = layout.is_signed ? std::bit_floor(mask) : 0;
            if (mask != 0) texel[c] = Level((((word ^ sign) & mask) * top + mask / 2) / mask);
        }
        return texel;
    });
}

Image premultiplied(const Image& straight) {
    return map_texels(straight, [](vec4 texel) { return vec4(vec3(texel) * texel.a, texel.a); });
}

}  // namespace

std::size_t TexelLayout::image_bytes(ivec2 size) const {
    const ivec2 units = packing >= Packing::bc1 ? count_blocks(size) : size;
    return std::size_t(units.x) * std::size_t(units.y) * std::size_t(bytes);
}

TexelLayout layout_of_dxgi(std::uint32_t format) {
    return find_layout(&NumberedLayout::dxgi, format, "DXGI");
}

TexelLayout layout_of_vulkan(std::uint32_t format) {
    constexpr std::uint32_t first_etc = 147;
    constexpr std::uint32_t first_astc = 157;
    constexpr std::uint32_t last_astc = 184;
    if (format >= first_etc && format <= last_astc) {
        fail("{} is not supported; save it as UASTC, ETC1S, BC7 or uncompressed",
             format < first_astc ? "ETC2" : "ASTC");
    }
    return find_layout(&NumberedLayout::vulkan, format, "Vulkan");
}

StoredImage unpack_texels(const TexelLayout& layout, ivec2 size, std::string_view bytes) {
    if (bytes.size() < layout.image_bytes(size)) {
        fail("the header claims {}x{} texels, more than {} bytes can hold", size.x, size.y, bytes.size());
    }
    switch (layout.packing) {
        case Packing::masked:
            if (std::popcount(layout.masks[0]) > 8) return read_masked<std::uint16_t>(layout, size, bytes);
            return read_masked<std::uint8_t>(layout, size, bytes);
        case Packing::unorm16: return read_numbers<std::uint16_t>(layout, size, bytes, 65535);
        case Packing::single: return premultiplied(read_numbers<float>(layout, size, bytes, 1));
        case Packing::half:
            return premultiplied(map_texels(read_numbers(layout, size, bytes, glm::packHalf1x16(1)),
                                            [](glm::u16vec4 halves) { return glm::unpackHalf(halves); }));
        default:
            return assemble_blocks(size, [&, stride = std::size_t(layout.bytes)](std::size_t block) {
                return decode_block(layout, bytes.substr(block * stride, stride));
            });
    }
}

void divide_by_alpha(StoredImage& image) {
    auto* narrow = std::get_if<Image8>(&image);
    if (narrow == nullptr) return;
    for (Rgba8& t : narrow->texels) {
        if (t.a > 0) t = {glm::min((255 * ivec3(t) + t.a / 2) / int(t.a), 255), t.a};
    }
}

}  // namespace burnish
