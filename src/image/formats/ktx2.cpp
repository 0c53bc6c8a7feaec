// Reading KTX 2.
#include <zstd.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "core/bytes.hpp"
#include "image/blocks/etc1s.hpp"
#include "image/blocks/texel_layout.hpp"
#include "image/mips.hpp"

namespace burnish {
namespace {

enum class Supercompression : std::uint32_t { none, basis_lz, zstandard, zlib };

std::string_view part_of(std::string_view bytes, std::uint64_t start, std::uint64_t count) {
    if (start > bytes.size() || count > bytes.size() - start) fail("the file is cut short");
    return bytes.substr(start, count);
}

struct Ktx2File {
    std::string_view bytes;

    std::uint32_t word(std::size_t at) const { return number_at<std::uint32_t>(bytes, at); }
    std::string_view section(std::size_t at) const {
        return part_of(bytes, number_at<std::uint64_t>(bytes, at), number_at<std::uint64_t>(bytes, at + 8));
    }

    std::uint32_t vulkan_format() const { return word(12); }
    int levels() const { return int(std::clamp(word(40), 1U, 32U)); }
    Supercompression scheme() const { return Supercompression(word(44)); }
    std::string_view global_data() const { return section(64); }
    std::string_view level_data(int level) const { return section(80 + 24 * std::size_t(level)); }

    // Depth, layers and faces. The count is held to what no file reaches, so that sums of it cannot overflow.
    std::size_t images_in_level(int level) const {
        const auto count = [](std::uint32_t stated) { return std::size_t(std::clamp(stated, 1U, 1U << 16)); };
        return count(word(28) >> level) * count(word(32)) * count(word(36));
    }

    // From the data format descriptor.
    int described(std::size_t at) const { return number_at<std::uint8_t>(part_of(bytes, word(48), word(52)), at); }
    bool is_uastc() const { return vulkan_format() == 0 && described(12) == 166; }
    bool is_premultiplied() const { return (described(15) & 1) != 0; }
    int channel_of_sample(std::size_t sample) const { return described(31 + 16 * sample) & 0xf; }

    // From the keys and values; empty if it is not there.
    std::string_view value_of(std::string_view key) const {
        const std::string_view entries = part_of(bytes, word(56), word(60));
        for (std::size_t at = 0; at + 4 <= entries.size();) {
            const std::string_view entry = part_of(entries, at + 4, number_at<std::uint32_t>(entries, at));
            if (entry.find('\0') == key.size() && entry.starts_with(key)) return entry.substr(key.size() + 1);
            at += 4 + (entry.size() + 3) / 4 * 4;
        }
        return {};
    }
};

// Stops at `count` bytes, which are those of a level's first image.
std::string unpack_zstandard(std::string_view packed, std::size_t count) {
    constexpr std::size_t best_ratio = 1 << 15;  // four bytes for a block of 128 KB
    if (count / best_ratio > packed.size() || ZSTD_getFrameContentSize(packed.data(), packed.size()) < count) {
        fail("the header claims more texels than {} bytes of Zstandard data hold", packed.size());
    }
    const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> codec(ZSTD_createDCtx(), ZSTD_freeDCtx);
    if (!codec) throw std::bad_alloc();
    constexpr std::size_t step = 1 << 22;  // so that memory follows what the data holds, not what it claims
    std::string bytes;
    ZSTD_inBuffer in{packed.data(), packed.size(), 0};
    while (bytes.size() < count) {
        const std::size_t done = bytes.size();
        bytes.resize(std::min(count, done + step));
        ZSTD_outBuffer out{bytes.data(), bytes.size(), done};
        const std::size_t status = ZSTD_decompressStream(codec.get(), &out, &in);
        if (ZSTD_isError(status) != 0) fail("bad Zstandard data: {}", ZSTD_getErrorName(status));
        if (out.pos < out.size) fail("the file is cut short");
    }
    return bytes;
}

std::string unpack_zlib(std::string_view packed, std::size_t image_bytes, std::size_t images) {
    if (double(image_bytes) * double(images) > double(packed.size()) * best_deflate_ratio) {
        fail("the header claims more texels than {} bytes of zlib data hold", packed.size());
    }
    std::string bytes(image_bytes * images, '\0');
    if (!inflate_exactly(packed, bytes)) fail("bad zlib data");
    return bytes;
}

TexelLayout layout_of(const Ktx2File& file) {
    return file.is_uastc() ? TexelLayout{Packing::uastc, 16} : layout_of_vulkan(file.vulkan_format());
}

StoredImage unpack_level(const Ktx2File& file, int level, ivec2 size) {
    const TexelLayout layout = layout_of(file);
    const std::string_view data = file.level_data(level);
    const std::size_t count = layout.image_bytes(size);
    switch (file.scheme()) {
        case Supercompression::none: return unpack_texels(layout, size, data);
        case Supercompression::zstandard: return unpack_texels(layout, size, unpack_zstandard(data, count));
        case Supercompression::zlib:
            return unpack_texels(layout, size, unpack_zlib(data, count, file.images_in_level(level)));
        default: fail("KTX2 supercompression scheme {} is not supported", std::uint32_t(file.scheme()));
    }
}

// The global data has a header, a record of each image's slices, and then the codebooks.
Image8 unpack_etc1s_level(const Ktx2File& file, int level, ivec2 size) {
    constexpr std::size_t record_bytes = 20;
    const std::string_view global = file.global_data();
    const auto word = [&](std::size_t at) { return number_at<std::uint32_t>(global, at); };
    std::size_t record = 0;
    std::size_t next = record_bytes;
    for (int i = 0; i < file.levels(); ++i) {
        if (i == level) record = next;
        next += record_bytes * file.images_in_level(i);
    }
    const auto take = [&](std::size_t count) { return part_of(global, std::exchange(next, next + count), count); };
    const Etc1sCodebooks codebooks({.palette_count = number_at<std::uint16_t>(global, 0),
                                    .selector_count = number_at<std::uint16_t>(global, 2),
                                    .palettes = take(word(4)),
                                    .selectors = take(word(8)),
                                    .tables = take(word(12))});
    const auto slice = [&](std::size_t at) { return part_of(file.level_data(level), word(at), word(at + 4)); };
    return codebooks.decode(size, slice(record + 4), slice(record + 12));
}

// Which stored channel each of red, green, blue and alpha is. Basis Universal keeps a second channel in alpha.
std::string_view swizzle_of(const Ktx2File& file, bool has_alpha_slice) {
    if (const std::string_view stated = file.value_of("KTXswizzle"); stated.size() >= 4) return stated.substr(0, 4);
    constexpr int etc1s_green = 4;
    constexpr int uastc_red_green = 5;
    const bool two_channels = has_alpha_slice ? file.channel_of_sample(1) == etc1s_green
                                              : file.is_uastc() && file.channel_of_sample(0) == uastc_red_green;
    return two_channels ? "ra01" : "rgba";
}

template <class Number>
void swizzle_texels(Pixels<glm::vec<4, Number>>& image, std::string_view swizzle) {
    constexpr std::string_view letters = "rgba01";
    if (swizzle == "rgba" || swizzle.find_first_not_of(letters) != std::string_view::npos) return;
    constexpr Number one = std::is_integral_v<Number> ? std::numeric_limits<Number>::max() : 1;
    ivec4 from(0);
    for (int c = 0; c < 4; ++c) from[c] = int(letters.find(swizzle[c]));
    for (auto& t : image.texels) {
        const Number choices[] = {t.r, t.g, t.b, t.a, 0, one};
        t = {choices[from.r], choices[from.g], choices[from.b], choices[from.a]};
    }
}

// `orientation` says which way the columns and the rows run: "rd" is right and down.
template <class Texel>
void orient_texels(Pixels<Texel>& image, std::string_view orientation) {
    const bool upwards = orientation.find('u') == 1;
    if (upwards) std::ranges::reverse(image.texels);
    if (upwards == orientation.starts_with('l')) return;
    for (int y = 0; y < image.height; ++y) std::reverse(&image.at(0, y), &image.at(0, y) + image.width);
}

}  // namespace

ivec2 measure_ktx2(std::string_view bytes) {
    const Ktx2File file{bytes};
    // First, as a format that is not read, such as ASTC, may be too dense for the check of size.
    if (file.scheme() != Supercompression::basis_lz) layout_of(file);
    const double best_ratio = file.scheme() == Supercompression::none ? 2 : 1 << 17;  // BC1's; a flat image's
    return checked_image_size(file.word(20), std::max(file.word(24), 1U), bytes.size(), best_ratio);
}

StoredLevel decode_ktx2(std::string_view bytes, Reduction reduction) {
    const Ktx2File file{bytes};
    const int level = std::min(reduction.halvings, file.levels() - 1);
    const ivec2 size = halved_size(measure_ktx2(bytes), level);
    const bool etc1s = file.scheme() == Supercompression::basis_lz;
    StoredLevel result{etc1s ? unpack_etc1s_level(file, level, size) : unpack_level(file, level, size), level,
                       file.images_in_level(0) > 1 ? later_images : ""};
    if (file.is_premultiplied()) divide_by_alpha(result.image);

    constexpr int two_sample_descriptor = 60;
    const auto arrange = [&](auto& image) {
        swizzle_texels(image, swizzle_of(file, etc1s && file.word(52) >= two_sample_descriptor));
        orient_texels(image, file.value_of("KTXorientation"));
    };
    std::visit(arrange, result.image);
    return result;
}

}  // namespace burnish
