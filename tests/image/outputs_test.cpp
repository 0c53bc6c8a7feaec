#include <avif/avif.h>

#include <memory>

#include "image/codecs.hpp"
#include "image/video/palette.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

TEST(Outputs, APngSaysThatItIsSrgbBeforeItsPixels) {
    const Scratch scratch;
    write_image(scratch / "a.png", Image8({2, 2}, Rgba8(255)));
    const std::string bytes = read_file(scratch / "a.png");
    EXPECT_LT(bytes.find(std::string("\0\0\0\1sRGB\0\xae\xce\x1c\xe9", 13)), bytes.find("IDAT"));
}

TEST(Outputs, WebpAndAvifKeepColourAndAlphaAtAnOddSize) {
    const Scratch scratch;
    const Rgba8 color(200, 90, 30, 128);
    for (const char* name : {"a.webp", "a.AVIF"}) {
        write_image(scratch / name, Image8({33, 17}, color));
        const Image8 back = decode_texture(read_file(scratch / name), name, Encoding::srgb);
        ASSERT_EQ(back.size(), ivec2(33, 17));
        for (int c = 0; c < 4; ++c) EXPECT_NEAR(back.at(32, 16)[c], color[c], 3) << name;  // both are lossy
    }
}

TEST(Outputs, APictureTooWideForWebpIsRefused) {
    const Scratch scratch;
    EXPECT_THAT([&] { write_image(scratch / "a.webp", Image8({16384, 1})); }, fails_with("a.webp: WebP holds at most"));
    EXPECT_TRUE(list_folder(scratch.path()).empty());
}

TEST(Outputs, OnlyTheNamesEndAsksForPq) {
    for (const char* name : {"a.pq.avif", "A.PQ.AVIF", "a.pq_0007.avif"}) EXPECT_TRUE(is_pq_format(name)) << name;
    for (const char* name : {"pq.avif", "a.pqr.avif", "a.pq.png", "a.pq/b.avif"})
        EXPECT_FALSE(is_pq_format(name)) << name;
}

// BT.2408 puts paper white at 58% of the signal and 1000 nits at 75%; 10000 is all of it.
TEST(Outputs, PqHoldsTheSignalLevelsOfTheStandard) {
    const Scratch scratch;
    for (const auto& [value, signal] : {std::pair{1.0F, 0.5807}, {1000.0F / 203, 0.7518}, {1e6F, 1.0}}) {
        write_image(scratch / "a.pq.avif", Image({16, 16}, vec4(vec3(value), 1)));
        const std::unique_ptr<avifDecoder, decltype(&avifDecoderDestroy)> decoder(avifDecoderCreate(),
                                                                                  avifDecoderDestroy);
        ASSERT_EQ(avifDecoderSetIOFile(decoder.get(), (scratch / "a.pq.avif").c_str()), AVIF_RESULT_OK);
        ASSERT_EQ(avifDecoderParse(decoder.get()), AVIF_RESULT_OK);
        ASSERT_EQ(avifDecoderNextImage(decoder.get()), AVIF_RESULT_OK);
        const avifImage& image = *decoder->image;
        ASSERT_EQ(image.depth, 10U);
        EXPECT_EQ(image.colorPrimaries, 9);  // the code points of H.273
        EXPECT_EQ(image.transferCharacteristics, 16);
        EXPECT_NEAR(image.yuvPlanes[0][0] + 256 * image.yuvPlanes[0][1], 1023 * signal, 2);
    }
}

TEST(Palette, DitheringKeepsTheMeanOfEveryPartOfAGradient) {
    Image8 image({256, 256});
    for (int i = 0; i < 256 * 256; ++i) image.texels[i] = Rgba8(i % 256, i / 256, 77, 255);
    const IndexedImage indexed = to_indexed(image);
    ASSERT_EQ(indexed.palette.size(), 255U);
    // Blocks away from the edges, where a palette of means cannot reach, and smaller than an entry's share.
    for (int corner = 32; corner < 224; corner += 12) {
        vec3 error(0);
        for (int i = 0; i < 144; ++i) {
            const ivec2 p = corner + ivec2(i % 12, i / 12);
            error += vec3(indexed.palette.at(indexed.indices.at(p.x, p.y)) - ivec3(image.at(p.x, p.y))) / 144.0F;
        }
        EXPECT_LT(max_component(glm::abs(error)), 1) << corner;
    }
}

TEST(Palette, AClearPictureNeedsNoColours) {
    const IndexedImage indexed = to_indexed(Image8({3, 2}));
    EXPECT_TRUE(indexed.palette.empty());
    EXPECT_THAT(indexed.indices.texels, testing::Each(clear_index));
}

TEST(Outputs, APngStatesAPlainGammaInPlaceOfSrgb) {
    const Scratch scratch;
    write_image(scratch / "a.png", Image8({2, 2}, Rgba8(255)), 2);
    EXPECT_THAT(read_file(scratch / "a.png"), testing::HasSubstr(std::string("gAMA\0\0\xc3\x50", 8)));  // 50000
    EXPECT_THAT(read_file(scratch / "a.png"), testing::Not(testing::HasSubstr("sRGB")));
}

}  // namespace
}  // namespace burnish
