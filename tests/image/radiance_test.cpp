#include <rapidcheck.h>

#include "image/codecs.hpp"
#include "support/pictures.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

using namespace std::string_literals;

Image read_radiance_bytes(const std::string& bytes) {
    const Scratch scratch;
    return read_image(scratch.write("picture.hdr", bytes));
}

// Eight texels of (1, 0.5, 0.25).
std::string flat_scanline() {
    std::string bytes;
    for (int x = 0; x < 8; ++x) bytes += "\x80\x40\x20\x81";
    return bytes;
}

TEST(Radiance, ReadsAnyWritersHeader) {
    const Image expected({8, 1}, vec4(1, 0.5, 0.25, 1));
    for (const std::string& header : {"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 8\n"s, "#?RGBE\n\n-Y 1 +X 8\n"s,
                                      "#?RADIANCE\r\nFORMAT=32-bit_rle_rgbe\r\n\r\n-Y 1 +X 8\r\n"s,
                                      "#?RADIANCE\n# " + std::string(100000, 'x') + "\nGAMMA=1\n\n-Y  1  +X  8\n",
                                      "#?RADIANCE\nold.hdr:\n\tEXPOSURE=9\nEXPOSURE=     1.0000\n\n-Y 1 +X 8\n"s}) {
        EXPECT_EQ(read_radiance_bytes(header + flat_scanline()), expected) << header.substr(0, 60);
    }
}

TEST(Radiance, ReadsBothKindsOfRun) {
    const std::string header = "#?RADIANCE\n\n-Y 1 +X 8\n";
    const Image flat = read_radiance_bytes(header + flat_scanline());
    EXPECT_EQ(read_radiance_bytes(header + "\x02\x02\0\x08\x88\x80\x02\x40\x40\x86\x40\x88\x20\x88\x81"s), flat);
    EXPECT_EQ(read_radiance_bytes(header + "\x80\x40\x20\x81\x01\x01\x01\x07"), flat);
    EXPECT_EQ(read_radiance_bytes("#?RADIANCE\n\n-Y 1 +X 260\n\x80\x40\x20\x81\x01\x01\x01\x03\x01\x01\x01\x01"),
              Image({260, 1}, flat.at(0, 0)));
}

TEST(Radiance, ReadsAllEightScanOrders) {
    const ivec2 size(520, 530);  // more than one block either way
    const auto stored = [](ivec2 p) { return Rgba8(p.x % 251, p.y % 251, 200, 136); };
    const Image expected = paint_picture(size, [&](vec2 uv) { return vec4(vec3(stored(uv * vec2(size))), 1); });
    for (int order = 0; order < 8; ++order) {
        const bool leftward = (order & 1) != 0;
        const bool upward = (order & 2) != 0;
        const bool columns = (order & 4) != 0;
        const std::string x = fmt::format("{}X {}", leftward ? '-' : '+', size.x);
        const std::string y = fmt::format("{}Y {}", upward ? '+' : '-', size.y);
        std::string bytes = fmt::format("#?RADIANCE\n\n{} {}\n", columns ? x : y, columns ? y : x);
        for (int i = 0; i < size.x * size.y; ++i) {
            const ivec2 p = columns ? ivec2(i / size.y, i % size.y) : ivec2(i % size.x, i / size.x);
            const Rgba8 t = stored({leftward ? size.x - 1 - p.x : p.x, upward ? size.y - 1 - p.y : p.y});
            bytes += {char(t.r), char(t.g), char(t.b), char(t.a)};
        }
        EXPECT_EQ(worst_texel_error(read_radiance_bytes(bytes), expected), 0) << "order " << order;
    }
}

TEST(Radiance, UndoesEveryExposure) {
    const std::string header = "#?RADIANCE\nEXPOSURE=2\nEXPOSURE=+0.25e1\nCOLORCORR=1 0.5 0.25\n\n-Y 1 +X 8\n";
    EXPECT_LT(worst_texel_error(read_radiance_bytes(header + flat_scanline()), Image({8, 1}, vec4(0.2, 0.2, 0.2, 1))),
              1e-6);
}

TEST(Radiance, ConvertsXyz) {
    // Rec.709's red is (0.4124, 0.2126, 0.0193), here in 512ths.
    const Image red = read_radiance_bytes("#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n-Y 1 +X 1\n\xd3\x6d\x0a\x7f");
    EXPECT_LT(worst_texel_error(red, Image({1, 1}, vec4(1, 0, 0, 1))), 0.005);
}

TEST(Radiance, SaysWhatIsWrong) {
    const auto reading = [](const std::string& rest) { return [=] { read_radiance_bytes("#?RADIANCE\n" + rest); }; };
    EXPECT_THAT(reading("\n-Y 2 +X 8\n" + flat_scanline()), fails_with("picture.hdr: the file is cut short"));
    EXPECT_THAT(reading("\n-Y 16000 +X 32000\n" + flat_scanline()), fails_with("more than 62 bytes can hold"));
    EXPECT_THAT(reading("\n-Y 99999999999 +X 99999999999\n"), fails_with("over the limit"));
    EXPECT_THAT(reading("\n-Y -1 +X 8\n"), fails_with("height is not a positive number"));
    EXPECT_THAT(reading("\n8 by 1\n"), fails_with("does not end in a size"));
    EXPECT_THAT(reading("\n-Y 1 +X 8\n\x02\x02\0\x08\x89\x80"s), fails_with("a run does not fit"));
    EXPECT_THAT(reading("FORMAT=ascii\n\n-Y 1 +X 8\n"), fails_with("neither RGBE nor XYZE"));
}

TEST(Radiance, WhatIsWrittenReadsBackWithinHalfAStep) {
    EXPECT_TRUE(rc::check([] {
        Image image({*rc::gen::inRange(1, 400), *rc::gen::inRange(1, 4)});
        vec3 color(0);
        const int mean_run = *rc::gen::element(1, 3, 200);
        for (vec4& texel : image.texels) {
            const auto any = [](int end) { return *rc::gen::resize(100, rc::gen::inRange(0, end)); };
            if (any(mean_run) == 0) color = vec3(any(1024), any(1024), any(1024)) * std::ldexp(1.0F, any(50) - 30);
            texel = vec4(color, 1);
        }
        const Scratch scratch;
        write_image(scratch / "a.hdr", image);
        const Image back = read_image(scratch / "a.hdr");
        RC_ASSERT(back.size() == image.size());
        for (std::size_t i = 0; i < image.texels.size(); ++i) {
            RC_ASSERT(max_component(glm::abs(back.texels[i] - image.texels[i])) <=
                      max_component(image.texels[i]) / 255);
        }
    }));
}

}  // namespace
}  // namespace burnish
