// Reading PNG, BMP, TGA, GIF and PSD. stb_image trusts a header, and pads a short file with black, so sizes are checked
// here.
#include <stb_image.h>

#include <climits>
#include <memory>

#include "core/bytes.hpp"
#include "image/formats.hpp"

namespace burnish {
namespace {

template <class Result, class Load>
Result load_with_stb(std::string_view bytes, Load load) {
    if (bytes.size() > INT_MAX) fail("the file is over the limit of 2 GB for its format");
    Result image;
    int channels = 0;
    const std::unique_ptr<void, decltype(&stbi_image_free)> data(
        load(unsigned_bytes(bytes), int(bytes.size()), &image.width, &image.height, &channels, 4), stbi_image_free);
    if (!data) fail("damaged or cut short ({})", stbi_failure_reason() != nullptr ? stbi_failure_reason() : "no data");
    const auto* first = static_cast<const typename decltype(image.texels)::value_type*>(data.get());
    image.texels.assign(first, first + std::size_t(image.width) * std::size_t(image.height));
    return image;
}

}  // namespace

ivec2 measure_png(std::string_view bytes) {
    const int bits = number_at<std::uint8_t>(bytes, 24);
    return checked_image_size(big_endian_at(bytes, 16), big_endian_at(bytes, 20), bytes.size(),
                              best_deflate_ratio * 8 / std::max(bits, 1));
}

StoredImage decode_png(std::string_view bytes) {
    measure_png(bytes);
    if (number_at<std::uint8_t>(bytes, 24) == 16) return load_with_stb<Image16>(bytes, stbi_load_16_from_memory);
    return load_with_stb<Image8>(bytes, stbi_load_from_memory);
}

ivec2 measure_bmp(std::string_view bytes) {
    const bool os2 = number_at<std::uint32_t>(bytes, 14) == 12;
    const std::int64_t width = os2 ? number_at<std::uint16_t>(bytes, 18) : number_at<std::int32_t>(bytes, 18);
    const std::int64_t height = os2 ? number_at<std::uint16_t>(bytes, 20) : number_at<std::int32_t>(bytes, 22);
    const int bits = number_at<std::uint16_t>(bytes, os2 ? 24 : 28);
    if (!os2 && (number_at<std::uint32_t>(bytes, 30) == 1 || number_at<std::uint32_t>(bytes, 30) == 2)) {
        fail("run-length BMP is not supported; save it as PNG");
    }
    const std::size_t start = std::min<std::size_t>(number_at<std::uint32_t>(bytes, 10), bytes.size());
    return checked_image_size(width, std::abs(height), bytes.size() - start, 8.001 / std::max(bits, 1));
}

StoredImage decode_bmp(std::string_view bytes) {
    measure_bmp(bytes);
    return load_with_stb<Image8>(bytes, stbi_load_from_memory);
}

bool looks_like_tga(std::string_view bytes) {
    if (bytes.size() < 18) return false;
    const int kind = bytes[2] & ~8;  // 1 paletted, 2 colour, 3 grey; 8 is added for run-length data
    const int bits = number_at<std::uint8_t>(bytes, 16);
    return (bytes[1] & ~1) == 0 && kind >= 1 && kind <= 3 && (bits == 15 || (bits > 0 && bits <= 32 && bits % 8 == 0));
}

ivec2 measure_tga(std::string_view bytes) {
    const bool runs = (bytes[2] & 8) != 0;
    const std::size_t texel_bytes = (number_at<std::uint8_t>(bytes, 16) + 7U) / 8;
    const ivec2 size = checked_image_size(number_at<std::uint16_t>(bytes, 12), number_at<std::uint16_t>(bytes, 14),
                                          bytes.size(), runs ? 64 : 1);
    const std::size_t palette = number_at<std::uint16_t>(bytes, 5) * ((number_at<std::uint8_t>(bytes, 7) + 7U) / 8);
    std::size_t end = 18 + number_at<std::uint8_t>(bytes, 0) + (bytes[1] != 0 ? palette : 0);
    std::int64_t left = std::int64_t(size.x) * size.y;
    if (!runs) end += std::size_t(left) * texel_bytes;
    while (runs && left > 0) {
        const std::size_t packet = number_at<std::uint8_t>(bytes, end);
        left -= std::int64_t(packet % 128 + 1);
        end += 1 + texel_bytes * (packet < 128 ? packet + 1 : 1);
    }
    if (end > bytes.size()) fail("the file is cut short");
    return size;
}

StoredImage decode_tga(std::string_view bytes) {
    measure_tga(bytes);
    return load_with_stb<Image8>(bytes, stbi_load_from_memory);
}

ivec2 measure_gif(std::string_view bytes) {
    constexpr double best_ratio = 4096;  // the longest string of its LZW table
    return checked_image_size(number_at<std::uint16_t>(bytes, 6), number_at<std::uint16_t>(bytes, 8), bytes.size(),
                              best_ratio);
}

StoredLevel decode_gif(std::string_view bytes, Reduction /*reduction*/) {
    measure_gif(bytes);
    const bool loops = bytes.find("NETSCAPE2.0") != std::string_view::npos;
    return {load_with_stb<Image8>(bytes, stbi_load_from_memory), 0, loops ? later_images : ""};
}

ivec2 measure_psd(std::string_view bytes) {
    constexpr std::uint32_t rgb = 3;
    const std::uint32_t form = big_endian_at(bytes, 22);  // bits, and colour mode
    if (bytes[5] != 1 || (form != (8 << 16 | rgb) && form != (16 << 16 | rgb))) {
        fail("only RGB PSD of 8 or 16 bits is supported; save it as PNG");
    }
    constexpr double best_ratio = 64;  // two bytes for a run of 128
    return checked_image_size(big_endian_at(bytes, 18), big_endian_at(bytes, 14), bytes.size(), best_ratio);
}

// The flattened picture, which follows the layers.
StoredImage decode_psd(std::string_view bytes) {
    measure_psd(bytes);
    if (bytes[23] == 16) return load_with_stb<Image16>(bytes, stbi_load_16_from_memory);
    return load_with_stb<Image8>(bytes, stbi_load_from_memory);
}

}  // namespace burnish
