#include <webp/decode.h>
#include <webp/encode.h>

#include <memory>

#include "core/bytes.hpp"
#include "image/formats.hpp"

namespace burnish {

ivec2 measure_webp(std::string_view bytes) {
    WebPBitstreamFeatures features{};
    if (number_at<std::uint32_t>(bytes, 4) > bytes.size() - 8) fail("the file is cut short");
    if (WebPGetFeatures(unsigned_bytes(bytes), bytes.size(), &features) != VP8_STATUS_OK) fail("bad WebP header");
    if (features.has_animation != 0) fail("animated WebP is not supported");
    constexpr double best_ratio = 1 << 19;  // a flat lossless image is a few dozen bytes at any size; this admits 4096²
    return checked_image_size(features.width, features.height, bytes.size(), best_ratio);
}

StoredImage decode_webp(std::string_view bytes) {
    Image8 image(measure_webp(bytes));
    if (WebPDecodeRGBAInto(unsigned_bytes(bytes), bytes.size(), &image.texels[0].r, image.texels.size() * sizeof(Rgba8),
                           image.width * int(sizeof(Rgba8))) == nullptr) {
        fail("bad WebP data");
    }
    return image;
}

void require_webp_holds(ivec2 size) {
    if (std::max(size.x, size.y) > WEBP_MAX_DIMENSION)
        fail("WebP holds at most {} pixels a side, not {}x{}", WEBP_MAX_DIMENSION, size.x, size.y);
}

std::string encode_webp(const Image8& image) {
    constexpr float quality = 92;
    require_webp_holds(image.size());
    std::uint8_t* bytes = nullptr;
    const std::size_t size = WebPEncodeRGBA(&image.texels[0].r, image.width, image.height,
                                            image.width * int(sizeof(Rgba8)), quality, &bytes);
    const std::unique_ptr<void, decltype(&WebPFree)> owner(bytes, WebPFree);
    if (size == 0) fail("the picture is too large for WebP");
    return {reinterpret_cast<const char*>(bytes), size};
}

}  // namespace burnish
