#include <tiffio.h>

#include <algorithm>
#include <cstdio>
#include <glm/gtc/packing.hpp>
#include <memory>

#include "image/formats.hpp"

namespace burnish {
namespace {

// libtiff over bytes in memory, with its errors kept for the message in place of being printed.
class TiffFile {
public:
    explicit TiffFile(std::string_view bytes) : bytes_(bytes) {
        const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(TIFFOpenOptionsAlloc(),
                                                                                       TIFFOpenOptionsFree);
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), keep_message, &error_);
        TIFFOpenOptionsSetWarningHandlerExtR(options.get(), keep_message, nullptr);
        tiff_.reset(TIFFClientOpenExt(
            "TIFF", "r", this, read, [](thandle_t, void*, tmsize_t) { return tmsize_t(0); }, seek,
            [](thandle_t) { return 0; }, [](thandle_t file) { return toff_t(self(file).bytes_.size()); }, nullptr,
            nullptr, options.get()));
        require(tiff_ != nullptr);
    }

    TIFF* get() const { return tiff_.get(); }

    void require(bool success) const {
        if (!success) fail("bad TIFF data: {}", error_);
    }

    template <class T = std::uint16_t>
    T field(std::uint32_t tag) const {
        T value = 0;
        TIFFGetFieldDefaulted(get(), tag, &value);
        return value;
    }

private:
    static TiffFile& self(thandle_t file) { return *static_cast<TiffFile*>(file); }

    static int keep_message(TIFF* /*tiff*/, void* kept, const char* /*module*/, const char* format, va_list arguments) {
        char text[256];
        std::vsnprintf(text, sizeof(text), format, arguments);
        if (kept != nullptr) *static_cast<std::string*>(kept) = text;
        return 1;
    }

    static tmsize_t read(thandle_t handle, void* out, tmsize_t count) {
        TiffFile& file = self(handle);
        if (file.position_ >= file.bytes_.size()) return 0;
        const std::size_t copied = file.bytes_.copy(static_cast<char*>(out), std::size_t(count), file.position_);
        file.position_ += copied;
        return tmsize_t(copied);
    }

    static toff_t seek(thandle_t handle, toff_t offset, int from) {
        TiffFile& file = self(handle);
        return file.position_ = offset + (from == SEEK_SET   ? 0
                                          : from == SEEK_CUR ? file.position_
                                                             : file.bytes_.size());
    }

    std::string_view bytes_;
    std::size_t position_ = 0;
    std::string error_;
    std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

// Grey or RGB samples as they are stored, in strips or tiles, interleaved or in planes.
template <class Sample>
Pixels<glm::vec<4, Sample>> read_tiff_samples(const TiffFile& file, ivec2 size, Sample opaque) {
    const int samples = file.field(TIFFTAG_SAMPLESPERPIXEL);
    const bool grey = file.field(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_MINISBLACK;
    const int interleaved = file.field(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE ? 1 : samples;
    const int used = std::min(samples, grey ? 2 : 4);
    const bool tiled = TIFFIsTiled(file.get()) != 0;
    const auto side = [&](std::uint32_t tag) { return std::int64_t(file.field<std::uint32_t>(tag)); };
    const ivec2 piece = tiled ? checked_image_size(side(TIFFTAG_TILEWIDTH), side(TIFFTAG_TILELENGTH), 1, 1 << 24)
                              : ivec2(size.x, std::clamp<std::int64_t>(side(TIFFTAG_ROWSPERSTRIP), 1, size.y));

    std::vector<Sample> buffer(std::size_t(piece.x) * std::size_t(piece.y) * std::size_t(interleaved));
    Pixels<glm::vec<4, Sample>> image(size, {0, 0, 0, opaque});
    auto read_piece = [&, next = 0U](ivec2 corner, int plane) mutable {
        const auto read = tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip;
        file.require(read(file.get(), next++, buffer.data(), tmsize_t(buffer.size() * sizeof(Sample))) > 0);
        const ivec2 extent = glm::min(piece, size - corner);
        for (int y = 0; y < extent.y; ++y) {
            const Sample* in = &buffer[std::size_t(y) * std::size_t(piece.x) * std::size_t(interleaved)];
            for (int x = 0; x < extent.x; ++x, in += interleaved) {
                auto& texel = image.at(corner.x + x, corner.y + y);
                for (int c = plane; c < std::min(plane + interleaved, used); ++c)
                    texel[grey ? 3 * c : c] = in[c - plane];
                if (grey) texel.g = texel.b = texel.r;
            }
        }
    };
    for (int plane = 0; plane < used; plane += interleaved) {
        for (int y = 0; y < size.y; y += piece.y) {
            for (int x = 0; x < size.x; x += piece.x) read_piece({x, y}, plane);
        }
    }
    return image;
}

}  // namespace

ivec2 measure_tiff(std::string_view bytes) {
    const TiffFile file(bytes);
    const int bits = std::max<int>(file.field(TIFFTAG_BITSPERSAMPLE), 1);
    const double best_ratio = file.field(TIFFTAG_COMPRESSION) == COMPRESSION_NONE ? 8.0 / bits : 16384;
    return checked_image_size(file.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                              file.field<std::uint32_t>(TIFFTAG_IMAGELENGTH), bytes.size(), best_ratio);
}

StoredImage decode_tiff(std::string_view bytes) {
    const TiffFile file(bytes);
    const int bits = std::max<int>(file.field(TIFFTAG_BITSPERSAMPLE), 1);
    const int samples = file.field(TIFFTAG_SAMPLESPERPIXEL);
    if (samples < 1 || samples > 16) fail("TIFF with {} channels is not supported", samples);
    const ivec2 size = measure_tiff(bytes);

    const int photometric = file.field(TIFFTAG_PHOTOMETRIC);
    if (photometric == PHOTOMETRIC_MINISBLACK || photometric == PHOTOMETRIC_RGB) {
        const bool floats = file.field(TIFFTAG_SAMPLEFORMAT) == SAMPLEFORMAT_IEEEFP;
        if (floats && bits == 32) return read_tiff_samples<float>(file, size, 1);
        if (floats && bits == 16) {
            return map_texels(read_tiff_samples(file, size, glm::packHalf1x16(1)),
                              [](glm::u16vec4 halves) { return glm::unpackHalf(halves); });
        }
        if (bits == 16) return read_tiff_samples<std::uint16_t>(file, size, 65535);
        if (bits == 8) return read_tiff_samples<std::uint8_t>(file, size, 255);
    }

    // Palettes, inks, YCbCr and fewer bits, through the library's own conversion.
    Image8 image(size);
    file.require(TIFFReadRGBAImageOriented(file.get(), std::uint32_t(size.x), std::uint32_t(size.y),
                                           reinterpret_cast<std::uint32_t*>(image.texels.data()), ORIENTATION_TOPLEFT,
                                           1) != 0);
    return image;
}

}  // namespace burnish
