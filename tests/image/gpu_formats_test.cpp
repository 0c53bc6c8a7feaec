#include <avif/avif.h>
#include <libdeflate.h>
#include <rapidcheck.h>
#include <zstd.h>

#include "image/gpu_texture.hpp"
#include "image/mips.hpp"
#include "image/normals.hpp"
#include "support/paths.hpp"
#include "support/pictures.hpp"
#include "support/scratch.hpp"
#include "support/texture_files.hpp"

namespace burnish {
namespace {

using namespace std::string_literals;

Image8 level_of(const std::string& bytes, int halvings = 0) {
    return decode_texture(bytes, "texture", {halvings}, {}).image;
}

Rgba8 first_texel(const std::string& bytes, int halvings = 0) {
    return level_of(bytes, halvings).texels.at(0);
}

std::uint32_t checksum(const Image8& image) {
    return libdeflate_crc32(0, image.texels.data(), image.texels.size() * sizeof(Rgba8));
}

std::string zstandard(const std::string& bytes) {
    std::string packed(ZSTD_compressBound(bytes.size()), '\0');
    packed.resize(ZSTD_compress(packed.data(), packed.size(), bytes.data(), bytes.size(), 1));
    return packed;
}

std::string basis_file(const std::string& name) {
    return read_file(source_folder() / "tests/image/data" / name);
}

// Lossless, and of one colour.
std::string avif_file(int depth, glm::u16vec4 color) {
    Image16 texels({8, 6}, color);
    avifImage* image = avifImageCreate(8, 6, depth, AVIF_PIXEL_FORMAT_YUV444);
    image->matrixCoefficients = AVIF_MATRIX_COEFFICIENTS_IDENTITY;
    avifRGBImage rgb;
    avifRGBImageSetDefaults(&rgb, image);
    rgb.depth = 16;
    rgb.pixels = reinterpret_cast<std::uint8_t*>(texels.texels.data());
    rgb.rowBytes = 8 * sizeof(color);
    EXPECT_EQ(avifImageRGBToYUV(image, &rgb), AVIF_RESULT_OK);
    avifEncoder* encoder = avifEncoderCreate();
    encoder->minQuantizer = encoder->maxQuantizer = AVIF_QUANTIZER_LOSSLESS;
    avifRWData data = AVIF_DATA_EMPTY;
    EXPECT_EQ(avifEncoderWrite(encoder, image, &data), AVIF_RESULT_OK);
    std::string bytes(data.data, data.data + data.size);
    avifRWDataFree(&data);
    avifEncoderDestroy(encoder);
    avifImageDestroy(image);
    return bytes;
}

TEST(Dds, ReadsBc1ToBc5) {
    const std::string red = "\x00\xf8\x1f\x00\0\0\0\0"s;  // every texel is the first end, red; the other is blue
    const std::string level_200 = "\xc8\x10\0\0\0\0\0\0"s;
    const std::string level_60 = "\x3c\x10\0\0\0\0\0\0"s;
    EXPECT_EQ(level_of(dds_file({3, 2}, "DXT1", red)), Image8({3, 2}, {255, 0, 0, 255}));
    EXPECT_EQ(first_texel(dds_file({4, 4}, "DXT1", "\0\0\xff\xff\xff\xff\xff\xff"s)).a, 0);
    EXPECT_EQ(first_texel(dds_file({4, 4}, "DXT3", std::string(8, '\x33') + red)), Rgba8(255, 0, 0, 0x33));
    EXPECT_EQ(first_texel(dds_file({4, 4}, "DXT5", level_200 + red)), Rgba8(255, 0, 0, 200));
    EXPECT_EQ(first_texel(dds_file({4, 4}, "ATI1", level_200)), Rgba8(200, 200, 200, 255));
    EXPECT_EQ(first_texel(dxgi_file({4, 4}, 83, level_200 + level_60)), Rgba8(200, 60, 0, 255));
    EXPECT_EQ(first_texel(dxgi_file({4, 4}, 84, level_200 + level_60)), Rgba8(128 - 56, 128 + 60, 0, 255));  // signed
}

TEST(Dds, ReadsPlainTexelsByTheirMasks) {
    std::string file = dds_file({1, 1}, "", "\x1e\x14\x0a");
    for (const auto& [at, word] : {std::pair{80, 0x40}, {88, 24}, {92, 0xff0000}, {96, 0xff00}, {100, 0xff}}) {
        set_word(file, at, word);
    }
    EXPECT_EQ(first_texel(file), Rgba8(10, 20, 30, 255));
    EXPECT_EQ(first_texel(dxgi_file({1, 1}, 85, "\xe0\x07")), Rgba8(0, 255, 0, 255));
    EXPECT_TRUE(decode_texture(dxgi_file({1, 1}, 56, "\x01\x80"), "height", {}, {}).deep);
    EXPECT_THAT([] { level_of(dxgi_file({4, 4}, 95, noise_bytes(16))); }, fails_with("DXGI format 95"));
}

// The checksum is that of what OpenImageIO 2.4 makes of the same file.
TEST(Dds, ReadsEveryModeOfBc7) {
    std::string blocks = noise_bytes(std::size_t{256} * 256);
    for (std::size_t i = 0; i < blocks.size() / 16; ++i) {
        blocks[16 * i] = char((std::uint8_t(blocks[16 * i]) << 1 | 1) << i % 8);
    }
    EXPECT_EQ(checksum(level_of(dxgi_file({256, 256}, 98, blocks))), 0x8b12dcbdU);
}

// The checksums here and below are those of what `basisu -unpack` 1.16.4 makes of the same files.
TEST(Ktx2, ReadsEveryModeAndPatternOfUastc) {
    struct Mode {
        unsigned code, bits, patterns = 1, pattern_at = 20;
    };
    const Mode modes[] = {{0x01, 4}, {0x35, 6},         {0x1d, 5, 30}, {0x03, 5, 11}, {0x13, 5, 30},
                          {0x0b, 5}, {0x1b, 5},         {0x07, 5, 19}, {0x17, 5},     {0x0f, 5, 30, 28},
                          {0x02, 3}, {0x00, 2},         {0x06, 3},     {0x1f, 5},     {0x0d, 5},
                          {0x05, 7}, {0x15, 6, 30, 29}, {0x25, 6},     {0x09, 4}};
    std::string blocks = noise_bytes(std::size_t{256} * 256);
    for (std::size_t i = 0; i < blocks.size() / 16; ++i) {
        const Mode& mode = modes[i % std::size(modes)];
        std::uint64_t start = number_at<std::uint64_t>(blocks, 16 * i) >> mode.bits << mode.bits | mode.code;
        start &= ~(std::uint64_t(std::bit_ceil(mode.patterns) - 1) << mode.pattern_at);
        start |= i / std::size(modes) % mode.patterns << mode.pattern_at;
        std::memcpy(&blocks[16 * i], &start, sizeof(start));
    }
    EXPECT_EQ(checksum(level_of(ktx2_file({.size = {256, 256}, .levels = {blocks}}))), 0xc6925f9fU);
    EXPECT_EQ(checksum(level_of(ktx2_file({.size = {256, 256}, .scheme = 2, .levels = {zstandard(blocks)}}))),
              0xc6925f9fU);
    EXPECT_EQ(first_texel(ktx2_file({.levels = {std::string(16, '\x45')}})), Rgba8(255, 0, 255, 255));  // reserved
}

TEST(Ktx2, ReadsEtc1sWithAlphaAndMips) {
    EXPECT_EQ(checksum(level_of(basis_file("etc1s.ktx2"))), 0x3a8cf40bU);
    EXPECT_EQ(checksum(level_of(basis_file("etc1s.ktx2"), 2)), 0x2b995027U);
    EXPECT_EQ(checksum(level_of(basis_file("etc1s-grey.ktx2"))), 0x2d186116U);
}

TEST(Ktx2, FollowsItsOrientationAndSwizzle) {
    Ktx2Parts parts{.size = {2, 2}, .format = 16, .levels = {"\1\2\3\4\5\6\7\10"}};
    EXPECT_EQ(first_texel(ktx2_file(parts)), Rgba8(1, 2, 0, 255));
    parts.key_and_value = "KTXorientation\0ru\0"s;
    EXPECT_EQ(first_texel(ktx2_file(parts)), Rgba8(5, 6, 0, 255));
    parts.key_and_value = "KTXswizzle\0rr1g\0"s;
    EXPECT_EQ(first_texel(ktx2_file(parts)), Rgba8(1, 1, 255, 2));
}

TEST(GpuFormats, GiveAStoredLevelOrReduceTheLast) {
    const std::string top(16, '\12');
    const std::string next(4, '\24');
    for (const std::string& file : {dxgi_file({4, 4}, 61, top + next, 2), dxgi_file({4, 4}, 61, top + next, 3),
                                    ktx2_file({.size = {4, 4}, .format = 9, .levels = {top, next}})}) {
        EXPECT_EQ(level_of(file), Image8({4, 4}, {10, 10, 10, 255}));
        EXPECT_EQ(level_of(file, 2), Image8({1, 1}, {20, 20, 20, 255}));
    }
}

TEST(GpuFormats, ReadWhatIsBakedAndNameWhatIsLeftOut) {
    const Image face({4, 4}, vec4(0.2F, 0.4F, 7, 1));
    const GpuTexture cube{.levels = {std::vector(6, &face)}};
    const Scratch scratch;
    for (const std::string& file : {encode_dds(cube, 16), encode_ktx2(cube, 16), encode_ktx2(cube, 32)}) {
        Warnings warnings;
        EXPECT_EQ(decode_texture(file, "cube", {}, warnings.monitor()).image, Image8({4, 4}, {51, 102, 255, 255}));
        EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::HasSubstr("only the first")));
        EXPECT_THAT([&] { read_image(scratch.write("cube", file)); }, fails_with("several faces"));
    }
    EXPECT_EQ(read_image(scratch.write("flat", encode_dds({.levels = {{&face}}}, 32))), face);
}

TEST(Avif, KeepsAlphaAndDepth) {
    const Rgba8 color(200, 100, 50, 128);
    for (const int depth : {8, 12}) {
        const DecodedTexture texture = decode_texture(avif_file(depth, ivec4(color) * 257), "a", {}, {});
        EXPECT_EQ(texture.image, Image8({8, 6}, color));
        EXPECT_EQ(texture.deep, depth > 8);
    }
}

TEST(GpuFormats, RefuseSizesThatTheFileCannotHold) {
    const ivec2 huge(16384);
    for (const std::string& file :
         {dds_file(huge, "DXT1", noise_bytes(4096)), dxgi_file({32, 32}, 2, noise_bytes(4096)),
          ktx2_file({.size = huge, .levels = {noise_bytes(4096)}}),
          ktx2_file({.size = huge, .scheme = 2, .levels = {zstandard(noise_bytes(65536))}}),
          ktx2_file({.size = huge, .scheme = 3, .levels = {noise_bytes(4096)}})}) {
        EXPECT_THAT([&] { level_of(file); }, fails_with("the header claims"));
    }
}

TEST(GpuFormats, DecodeOrFailByNameWhateverIsChanged) {
    const std::string blocks = noise_bytes(80);
    const std::string files[] = {dds_file({8, 8}, "DXT5", blocks, 2),
                                 dxgi_file({8, 8}, 98, blocks, 2),
                                 ktx2_file({.size = {8, 8}, .levels = {blocks, blocks}}),
                                 ktx2_file({.size = {4, 4}, .format = 37, .scheme = 2, .levels = {zstandard(blocks)}}),
                                 basis_file("etc1s.ktx2"),
                                 avif_file(8, glm::u16vec4(9000))};
    EXPECT_TRUE(rc::check([&] {
        for (std::string bytes : files) {
            const auto place = rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, bytes.size()));
            bytes[*place] = *rc::gen::resize(100, rc::gen::arbitrary<char>());
            if (*rc::gen::arbitrary<bool>()) bytes.resize(*place);
            const int halvings = *rc::gen::element(0, 1, 3);
            try {
                const ivec2 size = level_of(bytes, halvings).size();
                RC_ASSERT(bool(size == halved_size(measure_texture(bytes, "texture"), halvings)));
            } catch (const Error& error) {
                RC_ASSERT(std::string_view(error.what()).starts_with("texture: "));
            }
        }
    }));
}

TEST(Normals, GetTheirZHoweverTwoChannelsArePacked) {
    const Rgba8 tilted(204, 128, 229, 255);  // (0.6, 0, 0.8)
    for (const Rgba8 packed : {Rgba8(204, 128, 0, 255), Rgba8(255, 128, 255, 204), Rgba8(204, 204, 204, 128), tilted}) {
        Image8 image({2, 2}, packed);
        complete_normals(image);
        EXPECT_EQ(image.texels[0], tilted);
    }
    for (const Rgba8 height : {Rgba8(0, 0, 0, 255), Rgba8(128, 128, 128, 255), Rgba8(255), Rgba8(60, 60, 60, 0)}) {
        Image8 image({2, 2}, height);
        complete_normals(image);
        EXPECT_EQ(image.texels[0], height);
    }
}

TEST(Ktx2, AstcIsUnsupportedAndNotDamaged) {
    constexpr int astc_12x12 = 183;
    const std::string file = ktx2_file({.size = {120, 120}, .format = astc_12x12, .levels = {std::string(1600, '\0')}});
    EXPECT_THAT([&] { measure_texture(file, "a"); }, fails_with("ASTC is not supported"));
}

}  // namespace
}  // namespace burnish
