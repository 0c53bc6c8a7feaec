// Writing PNG. A general encoder tries five filters on each row; one filter and a fast deflate give up little size.
// libpng and libspng are bound to zlib, and take about twice as long over a rendered picture.
#include <libdeflate.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "image/formats.hpp"

namespace burnish {
namespace {

std::string big_endian_word(std::size_t value) {
    return {char(value >> 24), char(value >> 16), char(value >> 8), char(value)};
}

void append_png_chunk(std::string& out, std::string_view type, std::string_view data) {
    out.append(big_endian_word(data.size())).append(type).append(data);
    const std::size_t covered = type.size() + data.size();
    out += big_endian_word(libdeflate_crc32(0, &out[out.size() - covered], covered));
}

// Each row as its difference from the one above.
std::vector<std::uint8_t> filtered_rows(const Image8& image, int channels) {
    constexpr std::uint8_t filter_up = 2;
    const std::size_t stride = 1 + std::size_t(image.width) * std::size_t(channels);
    std::vector<std::uint8_t> rows(stride * std::size_t(image.height));
    std::uint8_t* out = rows.data();
    for (int y = 0; y < image.height; ++y) {
        *out++ = filter_up;
        const Rgba8* row = &image.at(0, y);
        for (int x = 0, width = image.width; x < width; ++x) {
            const Rgba8 change = y == 0 ? row[x] : row[x] - row[x - width];
            *out++ = change.r;
            *out++ = change.g;
            *out++ = change.b;
            if (channels == 4) *out++ = change.a;
        }
    }
    return rows;
}

std::string zlib_compressed(std::vector<std::uint8_t> bytes) {
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
        libdeflate_alloc_compressor(1), libdeflate_free_compressor);
    if (!compressor) throw std::bad_alloc();
    const std::size_t bound = libdeflate_zlib_compress_bound(compressor.get(), bytes.size());
    const auto room = std::make_unique_for_overwrite<char[]>(bound);  // most is never touched, and takes no memory
    const std::size_t size = libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(), room.get(), bound);
    bytes = std::vector<std::uint8_t>();
    return {room.get(), size};
}

}  // namespace

std::string encode_png(const Image8& image, float gamma) {
    constexpr char perceptual_intent = 0;
    const bool opaque = is_opaque(image);
    const char color_type = opaque ? 2 : 6;
    std::string out = "\x89PNG\r\n\x1a\n";
    append_png_chunk(out, "IHDR",
                     big_endian_word(std::size_t(image.width)) + big_endian_word(std::size_t(image.height)) +
                         std::string{8, color_type, 0, 0, 0});
    append_png_chunk(out, "tEXt", std::string("Software") + '\0' + std::string(software_name));
    if (gamma > 0) {
        append_png_chunk(out, "gAMA", big_endian_word(std::size_t(std::llround(1e5 / std::max(gamma, 1e-4F)))));
    } else {
        append_png_chunk(out, "sRGB", std::string(1, perceptual_intent));
    }
    append_png_chunk(out, "IDAT", zlib_compressed(filtered_rows(image, opaque ? 3 : 4)));
    append_png_chunk(out, "IEND", "");
    return out;
}

}  // namespace burnish
