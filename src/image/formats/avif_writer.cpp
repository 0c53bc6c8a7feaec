// Writing AVIF: sRGB in 8 bits, or BT.2100 PQ in 10.
#include <avif/avif.h>

#include <algorithm>
#include <memory>
#include <thread>

#include "image/formats.hpp"

namespace burnish {
namespace {

struct AvifSignal {
    int bits;
    avifColorPrimaries primaries;
    avifTransferCharacteristics transfer;
    avifMatrixCoefficients matrix;
};

void require_encoded(avifResult result) {
    if (result != AVIF_RESULT_OK) fail("cannot encode AVIF: {}", avifResultToString(result));
}

template <class Texel>
std::string encode_signal(const Pixels<Texel>& image, AvifSignal signal) {
    const std::unique_ptr<avifImage, decltype(&avifImageDestroy)> planes(
        avifImageCreate(image.width, image.height, signal.bits, AVIF_PIXEL_FORMAT_YUV444), avifImageDestroy);
    const std::unique_ptr<avifEncoder, decltype(&avifEncoderDestroy)> encoder(avifEncoderCreate(), avifEncoderDestroy);
    if (!planes || !encoder) throw std::bad_alloc();
    planes->colorPrimaries = signal.primaries;
    planes->transferCharacteristics = signal.transfer;
    planes->matrixCoefficients = signal.matrix;

    avifRGBImage rgb;
    avifRGBImageSetDefaults(&rgb, planes.get());
    rgb.depth = 8 * sizeof(typename Texel::value_type);
    rgb.pixels = reinterpret_cast<std::uint8_t*>(const_cast<Texel*>(image.texels.data()));  // only read
    rgb.rowBytes = std::uint32_t(image.width * sizeof(Texel));
    require_encoded(avifImageRGBToYUV(planes.get(), &rgb));

    constexpr int quantizer = 10;  // of 63; later releases call this a quality of 84
    encoder->minQuantizer = encoder->maxQuantizer = quantizer;
    encoder->speed = 8;  // the default takes many times as long as the render
    encoder->maxThreads = int(std::max(1U, std::thread::hardware_concurrency()));
    avifRWData data{};
    const std::unique_ptr<avifRWData, decltype(&avifRWDataFree)> owner(&data, avifRWDataFree);
    require_encoded(avifEncoderWrite(encoder.get(), planes.get(), &data));
    return {reinterpret_cast<const char*>(data.data), data.size};
}

// ITU-R BT.2087.
vec3 rec709_to_rec2020(vec3 c) {
    return {glm::dot(c, vec3(0.6274F, 0.3293F, 0.0433F)), glm::dot(c, vec3(0.0691F, 0.9195F, 0.0114F)),
            glm::dot(c, vec3(0.0164F, 0.0880F, 0.8956F))};
}

// The perceptual quantiser of SMPTE ST 2084.
vec3 nits_to_pq(vec3 nits) {
    constexpr float peak_nits = 10000;
    const vec3 y = glm::pow(glm::clamp(nits / peak_nits, 0.0F, 1.0F), vec3(2610.0F / 16384));
    return glm::pow((107.0F + 2413.0F * y) / (128.0F + 2392.0F * y), vec3(2523.0F / 32));
}

}  // namespace

std::string encode_avif(const Image8& image, float gamma) {
    const auto transfer = avifTransferCharacteristics(gamma == 0   ? AVIF_TRANSFER_CHARACTERISTICS_SRGB
                                                      : gamma == 1 ? AVIF_TRANSFER_CHARACTERISTICS_LINEAR
                                                                   : AVIF_TRANSFER_CHARACTERISTICS_UNSPECIFIED);
    return encode_signal(image, {8, AVIF_COLOR_PRIMARIES_BT709, transfer, AVIF_MATRIX_COEFFICIENTS_BT601});
}

std::string encode_pq_avif(const Image& image) {
    constexpr float paper_white_nits = 203;  // ITU-R BT.2408
    const Image16 coded = map_texels(image, [](vec4 texel) {
        const vec3 straight = texel.a > 0 ? vec3(texel) / texel.a : vec3(0);
        const vec4 signal(nits_to_pq(paper_white_nits * rec709_to_rec2020(straight)), std::clamp(texel.a, 0.0F, 1.0F));
        return glm::vec<4, std::uint16_t>(glm::round(65535.0F * signal));
    });
    return encode_signal(coded, {10, AVIF_COLOR_PRIMARIES_BT2020, AVIF_TRANSFER_CHARACTERISTICS_SMPTE2084,
                                 AVIF_MATRIX_COEFFICIENTS_BT2020_NCL});
}

}  // namespace burnish
