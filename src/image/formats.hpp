#pragma once

#include <bit>
#include <span>
#include <streambuf>
#include <variant>

#include "core/bytes.hpp"
#include "core/limits.hpp"
#include "image/codecs.hpp"

// The codecs behind codecs.hpp, one file each. Their errors give the cause, and the caller adds the file's name.
namespace burnish {

// Texels as their file holds them.
using StoredImage = std::variant<Image8, Image16, Image>;

// What a codec gives that was asked for a reduction: it does as many of the halvings as come cheaply to it.
struct StoredLevel {
    StoredImage image;
    int halvings = 0;
    std::string_view left_out;  // what else the file holds, if it would change the picture
};

constexpr std::string_view later_images = "several faces, layers or frames, of which only the first can be used";

constexpr double best_deflate_ratio = 1032;

// A multiple of every OpenEXR chunk's height, and enough chunks to decode on several threads.
constexpr int rows_per_block = 512;

inline std::uint32_t big_endian_at(std::string_view bytes, std::size_t offset) {
    return __builtin_bswap32(number_at<std::uint32_t>(bytes, offset));
}

// PNG and JPEG files that we write carry this near their start.
constexpr std::string_view software_name = "Burnish";

// Makes a block white, keeping its memory: fresh pages for each block would cost more than decoding it.
inline void reset_block(Image& block, ivec2 size) {
    block.width = size.x;
    block.height = size.y;
    block.texels.assign(std::size_t(size.x) * std::size_t(size.y), vec4(1));
}

// Fails for a size past the limits, or one that the file is too short for at its format's best compression.
inline ivec2 checked_image_size(std::int64_t width, std::int64_t height, std::size_t file_bytes,
                                double max_texels_per_byte) {
    if (width < 1 || height < 1) fail("the image is empty ({}x{})", width, height);
    if (std::max(width, height) > limits::image_side || std::size_t(width * height) > limits::image_texels) {
        fail("{}x{} is over the limit of {} texels, or {} a side", width, height, limits::image_texels,
             limits::image_side);
    }
    if (double(width * height) > double(file_bytes) * max_texels_per_byte) {
        fail("the header claims {}x{} texels, more than {} bytes can hold", width, height, file_bytes);
    }
    return {width, height};
}

// Bands of an image halve as the whole would only while both its sides are even.
inline int even_halvings(ivec2 size) {
    return std::countr_zero(unsigned(size.x | size.y));
}

// Reduces an image that `fill` makes a band of rows at a time, from the top, so that it is never held whole.
StoredLevel reduce_bands(ivec2 size, Reduction reduction, const std::function<void(int top, Image8& band)>& fill);

void decode_radiance(std::streambuf& data, std::size_t file_bytes, const BlockSink& sink);
void decode_exr(std::streambuf& data, std::size_t file_bytes, const BlockSink& sink);

StoredImage decode_png(std::string_view bytes);
StoredImage decode_jpeg(std::string_view bytes);
StoredImage decode_bmp(std::string_view bytes);
StoredImage decode_tga(std::string_view bytes);
StoredImage decode_psd(std::string_view bytes);
StoredImage decode_tiff(std::string_view bytes);
StoredImage decode_webp(std::string_view bytes);

StoredLevel decode_png_rows(std::string_view bytes, Reduction reduction);
StoredLevel decode_jpeg_rows(std::string_view bytes, Reduction reduction);
StoredLevel decode_gif(std::string_view bytes, Reduction reduction);
StoredLevel decode_avif(std::string_view bytes, Reduction reduction);
StoredLevel decode_dds(std::string_view bytes, Reduction reduction);
StoredLevel decode_ktx2(std::string_view bytes, Reduction reduction);

// These read only the header, and fail as checked_image_size() does.
ivec2 measure_png(std::string_view bytes);
ivec2 measure_jpeg(std::string_view bytes);
ivec2 measure_bmp(std::string_view bytes);
ivec2 measure_tga(std::string_view bytes);
ivec2 measure_gif(std::string_view bytes);
ivec2 measure_psd(std::string_view bytes);
ivec2 measure_tiff(std::string_view bytes);
ivec2 measure_webp(std::string_view bytes);
ivec2 measure_avif(std::string_view bytes);
ivec2 measure_dds(std::string_view bytes);
ivec2 measure_ktx2(std::string_view bytes);

// Whether the zlib stream is sound and just fills `out`.
bool inflate_exactly(std::string_view packed, std::span<char> out);

// TGA has no signature, so this asks whether the header's fields make sense.
bool looks_like_tga(std::string_view bytes);

std::string encode_radiance(const Image& image);
std::string encode_exr(const Image& image);
std::string encode_png(const Image8& image, float gamma = 0);
std::string encode_jpeg(const Image8& image);
void require_webp_holds(ivec2 size);
std::string encode_webp(const Image8& image);
std::string encode_avif(const Image8& image, float gamma = 0);
std::string encode_pq_avif(const Image& image);

}  // namespace burnish
