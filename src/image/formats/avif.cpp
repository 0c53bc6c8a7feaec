#include <avif/avif.h>

#include <memory>

#include "core/bytes.hpp"
#include "image/formats.hpp"

namespace burnish {
namespace {

using AvifDecoder = std::unique_ptr<avifDecoder, decltype(&avifDecoderDestroy)>;

void check_avif(avifResult result) {
    if (result != AVIF_RESULT_OK) fail("bad AVIF data: {}", avifResultToString(result));
}

AvifDecoder parse_avif(std::string_view bytes) {
    AvifDecoder decoder(avifDecoderCreate(), avifDecoderDestroy);
    if (!decoder) throw std::bad_alloc();
    decoder->strictFlags = AVIF_STRICT_DISABLED;  // early writers leave out boxes that change no texel
    check_avif(avifDecoderSetIOMemory(decoder.get(), unsigned_bytes(bytes), bytes.size()));
    check_avif(avifDecoderParse(decoder.get()));
    return decoder;
}

ivec2 size_of_avif(const AvifDecoder& decoder, std::size_t file_bytes) {
    constexpr double best_ratio = 1 << 18;  // a flat image is a few hundred bytes at any size; this admits 8192²
    return checked_image_size(decoder->image->width, decoder->image->height, file_bytes, best_ratio);
}

template <class Result>
Result avif_texels(const avifImage* decoded, ivec2 size) {
    Result image(size);
    avifRGBImage rgb;
    avifRGBImageSetDefaults(&rgb, decoded);
    rgb.depth = 8 * sizeof(image.texels[0].r);
    rgb.pixels = reinterpret_cast<std::uint8_t*>(image.texels.data());
    rgb.rowBytes = std::uint32_t(size.x * sizeof(image.texels[0]));
    check_avif(avifImageYUVToRGB(decoded, &rgb));
    return image;
}

}  // namespace

ivec2 measure_avif(std::string_view bytes) {
    return size_of_avif(parse_avif(bytes), bytes.size());
}

StoredLevel decode_avif(std::string_view bytes, Reduction /*reduction*/) {
    const AvifDecoder decoder = parse_avif(bytes);
    const ivec2 size = size_of_avif(decoder, bytes.size());
    check_avif(avifDecoderNextImage(decoder.get()));
    if (size_of_avif(decoder, bytes.size()) != size) fail("bad AVIF data: the image is not the size that it claims");
    std::string_view left_out = decoder->imageCount > 1 ? later_images : "";
    if ((decoder->image->transformFlags & (AVIF_TRANSFORM_CLAP | AVIF_TRANSFORM_IROT | AVIF_TRANSFORM_IMIR)) != 0) {
        left_out = "a crop, turn or mirroring, which cannot be applied";
    }
    if (decoder->image->depth > 8) return {avif_texels<Image16>(decoder->image, size), 0, left_out};
    return {avif_texels<Image8>(decoder->image, size), 0, left_out};
}

}  // namespace burnish
