// Reading the commonest PNGs a band of rows at a time, each halved before the next is made. The rest go to stb_image.
// libpng and libspng can read by rows too, but inflate with zlib, which is slower than libdeflate.
#include <libdeflate.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "core/bytes.hpp"
#include "image/formats.hpp"

namespace burnish {
namespace {

// A texel's bytes, widened, so that the filters work on all its channels at once. Half the lanes are idle, as compilers
// work on a narrower vector lane by lane.
using PngLanes = std::int16_t __attribute__((vector_size(16)));
using PngBytes = std::uint8_t __attribute__((vector_size(16)));
using PngWords = std::uint32_t __attribute__((vector_size(16)));

PngLanes load_lanes(const void* bytes) {
    std::uint32_t word = 0;
    std::memcpy(&word, bytes, sizeof(word));
    const auto narrow = PngBytes(PngWords{word});
    return PngLanes(
        __builtin_shufflevector(narrow, PngBytes{}, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
}

Rgba8 texel_of(PngLanes lanes) {
    const auto wide = PngBytes(lanes);
    const PngBytes narrow =
        __builtin_shufflevector(wide, wide, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    return std::bit_cast<Rgba8>(std::uint32_t(PngWords(narrow)[0]));
}

PngLanes predict_paeth(PngLanes left, PngLanes above, PngLanes corner) {
    const auto magnitude = [](PngLanes x) { return x > -x ? x : -x; };
    const PngLanes from_left = magnitude(above - corner);
    const PngLanes from_above = magnitude(left - corner);
    const PngLanes from_corner = magnitude(above - corner + left - corner);
    const PngLanes other = from_above <= from_corner ? above : corner;
    return from_left <= (from_above < from_corner ? from_above : from_corner) ? left : other;
}

// Every texel is read as four bytes. Those past its channels are its neighbour's, and are put right by
// arrange_channels().
template <class Predict>
void unfilter_with(const char* stored, int channels, std::span<Rgba8> row, const Predict& predict) {
    PngLanes left{};
    PngLanes corner{};
    for (Rgba8& texel : row) {
        const PngLanes above = load_lanes(&texel);
        left = (load_lanes(stored) + predict(left, above, corner)) & 0xff;
        corner = above;
        texel = texel_of(left);
        stored += channels;
    }
}

// Replaces the row above with the one that is stored, which starts with the number of its filter.
void unfilter_row(const char* stored, int channels, std::span<Rgba8> row) {
    const auto with = [&](const auto& predict) { unfilter_with(stored + 1, channels, row, predict); };
    switch (*stored) {
        case 0: return with([](PngLanes, PngLanes, PngLanes) { return PngLanes{}; });
        case 1: return with([](PngLanes left, PngLanes, PngLanes) { return left; });
        case 2: return with([](PngLanes, PngLanes above, PngLanes) { return above; });
        case 3: return with([](PngLanes left, PngLanes above, PngLanes) { return (left + above) >> 1; });
        case 4: return with([](PngLanes left, PngLanes above, PngLanes c) { return predict_paeth(left, above, c); });
        default: fail("damaged or cut short (invalid filter)");
    }
}

void arrange_channels(Image8& image, int channels) {
    if (channels == 3) {
        for (Rgba8& t : image.texels) t.a = 255;
    } else if (channels < 3) {
        for (Rgba8& t : image.texels) t = {t.r, t.r, t.r, channels == 2 ? t.g : 255};
    }
}

// The data of all the IDAT chunks; none if the file has a colour that stands for clear.
std::string join_png_data(std::string_view bytes) {
    constexpr std::size_t chunk_frame = 12;  // its length, type and checksum
    bool has_color_key = false;
    std::string data;
    data.reserve(bytes.size());
    for (std::size_t at = 8; at + 8 <= bytes.size();) {
        const std::size_t length = __builtin_bswap32(number_at<std::uint32_t>(bytes, at));
        const std::string_view type = bytes.substr(at + 4, 4);
        if (type == "IEND") break;
        if (at + chunk_frame + length > bytes.size()) fail("damaged or cut short (a chunk is longer than the file)");
        has_color_key = has_color_key || type == "tRNS";
        if (type == "IDAT") data += bytes.substr(at + 8, length);
        at += chunk_frame + length;
    }
    if (has_color_key) data.clear();
    return data;
}

// Of a file that is 8-bit, not paletted and not interlaced; else 0.
int plain_png_channels(std::string_view bytes) {
    constexpr int channels_of_type[] = {1, 0, 3, 0, 2, 0, 4};
    const auto field = [&](std::size_t at) { return number_at<std::uint8_t>(bytes, at); };
    return field(24) == 8 && field(28) == 0 && field(25) < std::size(channels_of_type) ? channels_of_type[field(25)]
                                                                                       : 0;
}

}  // namespace

bool inflate_exactly(std::string_view packed, std::span<char> out) {
    const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> codec(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!codec) throw std::bad_alloc();
    return libdeflate_zlib_decompress(codec.get(), packed.data(), packed.size(), out.data(), out.size(), nullptr) ==
           LIBDEFLATE_SUCCESS;
}

StoredLevel decode_png_rows(std::string_view bytes, Reduction reduction) {
    const ivec2 size = measure_png(bytes);
    std::string data = join_png_data(bytes);  // for any kind, as stb_image allocates what a chunk claims
    const int channels = plain_png_channels(bytes);
    if (channels == 0) return {decode_png(bytes)};
    const std::size_t stride = 1 + std::size_t(size.x) * std::size_t(channels);
    const std::size_t count = stride * std::size_t(size.y);
    if (double(count) > double(bytes.size()) * best_deflate_ratio) fail("damaged or cut short (too few texels)");
    const auto stored = std::make_unique_for_overwrite<char[]>(count + sizeof(Rgba8));
    std::fill_n(&stored[count], sizeof(Rgba8), 0);
    if (!inflate_exactly(std::exchange(data, {}), {stored.get(), count})) return {decode_png(bytes)};

    std::vector<Rgba8> row(std::size_t(size.x), Rgba8(0));
    return reduce_bands(size, reduction, [&](int top, Image8& band) {
        for (int y = 0; y < band.height; ++y) {
            unfilter_row(&stored[stride * std::size_t(top + y)], channels, row);
            std::ranges::copy(row, &band.at(0, y));
        }
        arrange_channels(band, channels);
    });
}

}  // namespace burnish
