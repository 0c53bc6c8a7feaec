#include "image/codecs.hpp"

#include <libdeflate.h>
#include <rapidcheck.h>
#include <stb_image_write.h>
#include <tiffio.h>
#include <webp/encode.h>

#include <map>

#include "image/resample.hpp"
#include "support/pictures.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

using namespace std::string_literals;

Image8 gradient8(std::uint8_t alpha) {
    return paint_picture({37, 21}, [&](vec2 uv) { return Rgba8(255.0F * uv, 90, alpha); });
}

Image8 texture_of(const std::string& bytes) {
    return decode_texture(bytes, "texture", Encoding::srgb);
}

// A PNG of one row, put together by hand.
std::string png_of(std::uint32_t width, char bits, char color_type, const std::string& row,
                   const std::string& palette = "") {
    const auto word = [](std::size_t n) { return std::string{char(n >> 24), char(n >> 16), char(n >> 8), char(n)}; };
    const auto chunk = [&](const std::string& body) {
        return word(body.size() - 4) + body + word(libdeflate_crc32(0, body.data(), body.size()));
    };
    const std::string data = '\0' + row;
    const std::string stored = "\x78\x01\x01"s + char(data.size()) + '\0' + char(~data.size()) + '\xff' + data +
                               word(libdeflate_adler32(1, data.data(), data.size()));
    return "\x89PNG\r\n\x1a\n" + chunk("IHDR" + word(width) + word(1) + std::string{bits, color_type, 0, 0, 0}) +
           (palette.empty() ? "" : chunk("PLTE" + palette)) + chunk("IDAT" + stored) + chunk("IEND");
}

// Three samples a texel, or one; in 16x16 tiles of separate planes, or in interleaved strips.
template <class Sample>
Path write_tiff(const Path& file, const Image& image, int samples, bool tiled_planes) {
    constexpr bool floats = std::is_floating_point_v<Sample>;
    const auto sample = [&](int x, int y, int c) {
        const float value = image.at(std::min(x, image.width - 1), std::min(y, image.height - 1))[c];
        return floats ? Sample(value) : Sample(std::round(value * float(std::numeric_limits<Sample>::max())));
    };
    TIFF* tiff = TIFFOpen(file.c_str(), "wb");
    const std::pair<int, int> fields[] = {
        {TIFFTAG_IMAGEWIDTH, image.width},
        {TIFFTAG_IMAGELENGTH, image.height},
        {TIFFTAG_SAMPLESPERPIXEL, samples},
        {TIFFTAG_BITSPERSAMPLE, 8 * sizeof(Sample)},
        {TIFFTAG_SAMPLEFORMAT, floats ? SAMPLEFORMAT_IEEEFP : SAMPLEFORMAT_UINT},
        {TIFFTAG_PHOTOMETRIC, samples == 1 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB},
        {TIFFTAG_PLANARCONFIG, tiled_planes ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG},
        {TIFFTAG_COMPRESSION, COMPRESSION_LZW},
        {tiled_planes ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, 16}};
    for (const auto& [tag, value] : fields) TIFFSetField(tiff, tag, value);
    if (tiled_planes) TIFFSetField(tiff, TIFFTAG_TILEWIDTH, 16);
    std::vector<Sample> buffer(256);
    for (int y = 0; y < image.height && !tiled_planes; ++y) {
        for (int i = 0; i < image.width * samples; ++i) buffer[i] = sample(i / samples, y, i % samples);
        TIFFWriteScanline(tiff, buffer.data(), y, 0);
    }
    for (int tile = 0; tile < 6 * samples && tiled_planes; ++tile) {
        const ivec2 corner = 16 * ivec2(tile % 3, tile / 3 % 2);
        for (int i = 0; i < 256; ++i) buffer[i] = sample(corner.x + i % 16, corner.y + i / 16, tile / 6);
        TIFFWriteTile(tiff, buffer.data(), corner.x, corner.y, 0, tile / 6);
    }
    TIFFClose(tiff);
    return file;
}

// The opaque gradient in each format.
const std::map<std::string, std::string>& gradient_files() {
    static const auto files = [] {
        const Scratch scratch;
        const Image8 image = gradient8(255);
        const Image linear = to_image(image, Encoding::srgb);
        for (const char* name : {"png", "jpg"}) write_image(scratch / ("a."s + name), image);
        for (const char* name : {"hdr", "exr"}) write_image(scratch / ("a."s + name), linear);
        stbi_write_bmp((scratch / "a.bmp").c_str(), image.width, image.height, 4, image.texels.data());
        stbi_write_tga((scratch / "a.tga").c_str(), image.width, image.height, 4, image.texels.data());
        write_tiff<std::uint8_t>(scratch / "a.tif", to_image(image, Encoding::linear), 3, false);
        std::uint8_t* webp = nullptr;
        const std::size_t size =
            WebPEncodeLosslessRGBA(&image.texels[0].r, image.width, image.height, 4 * image.width, &webp);
        scratch.write("a.webp", {reinterpret_cast<char*>(webp), size});
        WebPFree(webp);
        std::map<std::string, std::string> result;
        for (const Path& file : list_folder(scratch.path())) result[extension_of(file)] = read_file(file);
        return result;
    }();
    return files;
}

TEST(Codecs, KnowEachFormatByItsContent) {
    ASSERT_EQ(gradient_files().size(), 8U);
    for (const auto& [extension, bytes] : gradient_files()) {
        const float tolerance = extension == ".jpg" || extension == ".hdr" ? 7 : 0;
        EXPECT_LE(worst_texel_error(texture_of(bytes), gradient8(255)), tolerance) << extension;
    }
}

TEST(Codecs, RefuseHalfAFile) {
    for (const auto& file : gradient_files()) {
        const std::string half = file.second.substr(0, file.second.size() / 2);
        EXPECT_THAT([&] { texture_of(half); }, fails_with("texture: ")) << file.first;
    }
}

TEST(Codecs, DamageGivesAnImageOrAnErrorThatNamesTheFile) {
    EXPECT_TRUE(rc::check([] {
        for (const auto& file : gradient_files()) {
            std::string bytes = file.second;
            const std::size_t at = *rc::gen::inRange<std::size_t>(0, bytes.size());
            bytes[at] = *rc::gen::resize(100, rc::gen::arbitrary<char>());
            try {
                RC_ASSERT(!texture_of(bytes).empty());
            } catch (const Error& error) {
                RC_ASSERT(std::string_view(error.what()).starts_with("texture: "));
            }
        }
    }));
}

TEST(Codecs, RefuseSizesThatTheFileCannotHold) {
    const auto reading_with = [](const std::string& extension, std::size_t at, const std::string& size) {
        return [=] { texture_of(std::string(gradient_files().at(extension)).replace(at, size.size(), size)); };
    };
    const std::size_t frame = gradient_files().at(".jpg").find("\xff\xc0");
    EXPECT_THAT(reading_with(".png", 16, "\0\0\x40\0\0\0\x40\0"s), fails_with("claims 16384x16384"));
    EXPECT_THAT(reading_with(".png", 16, "\0\0\x80\0\0\0\x80\0"s), fails_with("over the limit"));
    EXPECT_THAT(reading_with(".jpg", frame + 5, "\x40\0\x40\0"s), fails_with("claims 16384x16384"));
    EXPECT_THAT(reading_with(".bmp", 18, "\0\x40\0\0\0\x40\0\0"s), fails_with("claims 16384x16384"));
    EXPECT_THAT(reading_with(".tga", 12, "\0\x40\0\x40"s), fails_with("claims 16384x16384"));
}

TEST(Codecs, SayWhatIsNotAnImage) {
    EXPECT_THAT([] { texture_of(""); }, fails_with("the file is empty"));
    EXPECT_THAT([] { texture_of("<!DOCTYPE html><title>404</title>"); }, fails_with("not a Radiance, OpenEXR"));
    EXPECT_THAT([] { texture_of("version https://git-lfs.github.com/spec/v1"); }, fails_with("git lfs pull"));
    EXPECT_THAT([] { read_image("/dev/zero"); }, fails_with("not a regular file"));
}

TEST(Png, ReadsGreyPalettedAndSixteenBits) {
    EXPECT_EQ(texture_of(png_of(1, 8, 0, "\x40")).at(0, 0), Rgba8(64, 64, 64, 255));
    EXPECT_EQ(texture_of(png_of(1, 8, 4, "\x40\x80")).at(0, 0), Rgba8(64, 64, 64, 128));
    EXPECT_EQ(texture_of(png_of(2, 1, 3, "\x40", "\1\2\3\4\5\6")).at(1, 0), Rgba8(4, 5, 6, 255));
    const Scratch scratch;
    const Path deep = scratch.write("deep.png", png_of(1, 16, 0, "\x80\x01"));
    EXPECT_EQ(texture_of(read_file(deep)).at(0, 0), Rgba8(128, 128, 128, 255));
    EXPECT_FLOAT_EQ(read_image(deep, {}, Encoding::linear).at(0, 0).g, 32769 / 65535.0F);
    EXPECT_NEAR(read_image(deep).at(0, 0).g, 0.214, 0.001);
}

TEST(Png, HasAlphaOnlyWhereThePictureDoes) {
    const Scratch scratch;
    write_image(scratch / "a.PNG", gradient8(100));
    EXPECT_EQ(texture_of(read_file(scratch / "a.PNG")), gradient8(100));
    constexpr std::size_t color_type = 25;
    EXPECT_EQ(gradient_files().at(".png")[color_type], 2);
}

TEST(Jpeg, ShowsATransparentPictureOverWhite) {
    const Scratch scratch;
    write_image(scratch / "a.jpg", Image8({8, 8}, Rgba8(255, 0, 0, 51)));
    EXPECT_LE(worst_texel_error(texture_of(read_file(scratch / "a.jpg")), Image8({8, 8}, Rgba8(255, 204, 204, 255))),
              2);
}

TEST(Tiff, KeepsPrecisionInStripsAndInTiledPlanes) {
    const Scratch scratch;
    const Image ramp = paint_picture({37, 21}, [](vec2 uv) { return vec4(uv, 0.3, 1); });
    const Image grey = map_texels(ramp, [](vec4 texel) { return vec4(vec3(texel.r), 1); });
    const auto read = [](const Path& file) { return read_image(file, {}, Encoding::linear); };
    for (const bool tiled : {false, true}) {
        EXPECT_LT(worst_texel_error(read(write_tiff<std::uint16_t>(scratch / "a.tif", ramp, 3, tiled)), ramp), 1e-5);
        EXPECT_LT(worst_texel_error(read(write_tiff<std::uint16_t>(scratch / "a.tif", ramp, 1, tiled)), grey), 1e-5);
        EXPECT_EQ(worst_texel_error(read(write_tiff<float>(scratch / "a.tif", ramp, 3, tiled)), ramp), 0);
    }
}

TEST(Codecs, WriteNothingUnderAnUnknownExtension) {
    const Scratch scratch;
    EXPECT_THAT([&] { write_image(scratch / "a.gif", gradient8(255)); }, fails_with(".png or .jpg"));
    EXPECT_THAT([&] { write_image(scratch / "a.png", Image({1, 1})); }, fails_with(".exr or .hdr"));
    EXPECT_TRUE(list_folder(scratch.path()).empty());
}

}  // namespace
}  // namespace burnish
