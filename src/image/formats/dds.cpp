// Reading DirectDraw surfaces, with the old header or with Direct3D 10's after it.
#include <algorithm>

#include "core/bytes.hpp"
#include "image/blocks/texel_layout.hpp"
#include "image/mips.hpp"

namespace burnish {
namespace {

struct DdsHeader {
    std::string_view bytes;

    std::uint32_t word(std::size_t at) const { return number_at<std::uint32_t>(bytes, at); }

    bool has_code() const { return (word(80) & 0x4) != 0; }
    std::string_view code() const { return has_code() ? bytes.substr(84, 4) : ""; }
    bool is_extended() const { return code() == "DX10"; }
    std::size_t size() const { return is_extended() ? 148 : 128; }
    int levels() const { return int(std::clamp(word(28), 1U, 32U)); }
    bool is_volume() const { return (word(112) & 0x200000) != 0 && word(24) > 1; }
    bool has_more_images() const {
        return is_volume() || (word(112) & 0x200) != 0 || (is_extended() && ((word(136) & 0x4) != 0 || word(140) > 1));
    }
    bool is_premultiplied() const { return code() == "DXT2" || code() == "DXT4" || (is_extended() && word(144) == 2); }
};

// Direct3D 9 names a format by four letters, or by a number in their place, here shown as its one letter.
TexelLayout layout_of_code(std::string_view code) {
    constexpr std::pair<std::string_view, std::uint32_t> dxgi_formats[] = {
        {"DXT1", 71}, {"DXT2", 74}, {"DXT3", 74}, {"DXT4", 77}, {"DXT5", 77}, {"ATI1", 80},
        {"BC4U", 80}, {"BC4S", 81}, {"ATI2", 83}, {"BC5U", 83}, {"BC5S", 84}, {"$", 11},
        {"o", 54},    {"p", 34},    {"q", 10},    {"r", 41},    {"s", 16},    {"t", 2}};
    code = code.substr(0, code.find('\0'));
    for (const auto& [name, format] : dxgi_formats) {
        if (name == code) return layout_of_dxgi(format);
    }
    std::string shown(code);
    std::ranges::replace_if(
        shown, [](char c) { return c < ' ' || c > '~'; }, '?');
    fail("DDS format '{}' is not supported; save it as BC1 to BC5, BC7 or uncompressed", shown);
}

TexelLayout layout_of_masks(const DdsHeader& header) {
    constexpr std::uint32_t with_alpha = 0x1;
    constexpr std::uint32_t only_alpha = 0x2;
    constexpr std::uint32_t signed_bumps = 0x80000;
    const std::uint32_t flags = header.word(80);
    const std::uint32_t bits = header.word(88);
    if (bits == 0 || bits > 32 || bits % 8 != 0) fail("DDS with {} bits a texel is not supported", bits);

    TexelLayout layout{.bytes = int(bits / 8), .is_signed = (flags & signed_bumps) != 0};
    layout.masks = {header.word(92), header.word(96), header.word(100), 0};
    if ((flags & (with_alpha | only_alpha)) != 0) layout.masks[3] = header.word(104);
    if (layout.masks[1] == 0) layout.channels = 1;
    return layout;
}

TexelLayout layout_of(const DdsHeader& header) {
    if (header.bytes.size() < 128 || header.bytes.size() < header.size()) fail("the file is cut short");
    if (header.is_extended()) return layout_of_dxgi(header.word(128));
    return header.has_code() ? layout_of_code(header.code()) : layout_of_masks(header);
}

}  // namespace

ivec2 measure_dds(std::string_view bytes) {
    const DdsHeader header{bytes};
    layout_of(header);                // first, as a format that is not read may be too dense for the check of size
    constexpr double best_ratio = 2;  // BC1's
    return checked_image_size(header.word(16), header.word(12), bytes.size(), best_ratio);
}

StoredLevel decode_dds(std::string_view bytes, Reduction reduction) {
    const DdsHeader header{bytes};
    const ivec2 size = measure_dds(bytes);
    const TexelLayout layout = layout_of(header);

    // Some writers count levels that they do not store.
    std::string_view data = bytes.substr(header.size());
    const auto level_bytes = [&](int level) { return layout.image_bytes(halved_size(size, level)); };
    const int last = header.is_volume() ? 0 : std::min(reduction.halvings, header.levels() - 1);
    int level = 0;
    while (level < last && level_bytes(level) + level_bytes(level + 1) <= data.size()) {
        data.remove_prefix(level_bytes(level++));
    }
    StoredLevel result{unpack_texels(layout, halved_size(size, level), data), level,
                       header.has_more_images() ? later_images : ""};
    if (header.is_premultiplied()) divide_by_alpha(result.image);
    return result;
}

}  // namespace burnish
