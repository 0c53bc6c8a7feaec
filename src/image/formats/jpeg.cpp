#include <turbojpeg.h>

#include <memory>

#include "core/bytes.hpp"
#include "image/formats.hpp"

namespace burnish {
namespace {

using JpegCodec = std::unique_ptr<void, decltype(&tjDestroy)>;

// Cameras and editors leave stray bytes and odd markers that the library warns of and reads past.
void check_jpeg(const JpegCodec& codec, int status) {
    if (status == 0) return;
    const std::string_view cause = tjGetErrorStr2(codec.get());
    if (cause.find("remature end") != std::string_view::npos) fail("the file is cut short");
    if (tjGetErrorCode(codec.get()) != TJERR_WARNING) fail("bad JPEG data: {}", cause);
}

struct JpegHeader {
    ivec2 size;
    bool inks;
};

JpegHeader read_jpeg_header(const JpegCodec& codec, std::string_view bytes) {
    int width = 0;
    int height = 0;
    int subsampling = 0;
    int color_space = 0;
    const int status = tjDecompressHeader3(codec.get(), unsigned_bytes(bytes), bytes.size(), &width, &height,
                                           &subsampling, &color_space);
    if (width == 0) check_jpeg(codec, status);  // unusual subsampling fails here, yet decodes
    constexpr double best_ratio = 8 * 64;       // one bit for a block
    return {checked_image_size(width, height, bytes.size(), best_ratio),
            color_space == TJCS_CMYK || color_space == TJCS_YCCK};
}

}  // namespace

ivec2 measure_jpeg(std::string_view bytes) {
    return read_jpeg_header(JpegCodec(tjInitDecompress(), tjDestroy), bytes).size;
}

StoredImage decode_jpeg(std::string_view bytes) {
    const JpegCodec codec(tjInitDecompress(), tjDestroy);
    const auto [size, inks] = read_jpeg_header(codec, bytes);
    Image8 image(size);
    check_jpeg(codec, tjDecompress2(codec.get(), unsigned_bytes(bytes), bytes.size(), &image.texels[0].r, image.width,
                                    0, image.height, inks ? TJPF_CMYK : TJPF_RGBA, TJFLAG_LIMITSCANS));
    if (!inks) return image;
    const auto printed = [](ivec4 paper) { return Rgba8(ivec3(paper) * paper.a / 255, 255); };  // 255 is no ink
    return map_texels(image, printed);
}

std::string encode_jpeg(const Image8& image) {
    const Image8 opaque = over_white(image);
    const JpegCodec codec(tjInitCompress(), tjDestroy);
    unsigned long size = tjBufSize(image.width, image.height, TJSAMP_444);
    std::string out(size, '\0');
    auto* start = reinterpret_cast<unsigned char*>(out.data());
    constexpr int quality = 92;
    check_jpeg(codec, tjCompress2(codec.get(), &opaque.texels[0].r, image.width, 0, image.height, TJPF_RGBA, &start,
                                  &size, TJSAMP_444, quality, TJFLAG_NOREALLOC));
    out.resize(size);
    const std::size_t after_jfif = 4 + big_endian_at(out, 2) % 0x10000;
    const std::string comment{'\xff', '\xfe', 0, char(2 + software_name.size())};
    out.insert(after_jfif, comment + std::string(software_name));
    return out;
}

}  // namespace burnish
