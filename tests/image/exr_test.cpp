#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfOutputFile.h>
#include <ImfTiledRgbaFile.h>

#include <cstring>

#include "image/codecs.hpp"
#include "image/resample.hpp"
#include "support/exr_files.hpp"
#include "support/pictures.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

class Exr : public testing::Test {
protected:
    Scratch scratch;
    Path file = scratch / "picture.exr";
    Image ramp = paint_picture({64, 600}, [](vec2 uv) { return vec4(0.5F + 0.5F * uv, 0.75, 1); });
    Imf::Header header{64, 600};
};

TEST_F(Exr, ReadsEveryCompression) {
    for (int method = 0; method <= Imf::DWAB_COMPRESSION; ++method) {
        header.compression() = Imf::Compression(method);
        const float tolerance = method >= Imf::B44_COMPRESSION ? 0.03F : 0.001F;
        EXPECT_LT(worst_texel_error(read_image(write_half_exr(file, header, ramp)), ramp), tolerance) << method;
    }
}

TEST_F(Exr, ReadsTheTopLevelOfATiledMipmap) {
    {
        Imf::TiledRgbaOutputFile out(file.c_str(), header, Imf::WRITE_RGB, 24, 24, Imf::MIPMAP_LEVELS);
        const std::vector<Imf::Rgba> texels = half_texels(ramp);
        out.setFrameBuffer(texels.data(), 1, 64);
        for (int level = 0; level < out.numLevels(); ++level) {
            out.writeTiles(0, out.numXTiles(level) - 1, 0, out.numYTiles(level) - 1, level);
        }
    }
    EXPECT_LT(worst_texel_error(read_image(file), ramp), 0.001);
}

TEST_F(Exr, ReadsLuminanceWithAndWithoutChroma) {
    const Image grey = map_texels(ramp, [](vec4 texel) { return vec4(vec3(luminance(texel)), 1); });
    EXPECT_LT(worst_texel_error(read_image(write_half_exr(file, header, ramp, Imf::WRITE_Y)), grey), 0.002);
    EXPECT_LT(worst_texel_error(read_image(write_half_exr(file, header, ramp, Imf::WRITE_YC)), ramp), 0.03);
}

TEST_F(Exr, ReadsANamedLayer) {
    Imf::FrameBuffer frame;
    for (int c = 0; c < 3; ++c) {
        const std::string name = fmt::format("ViewLayer.Combined.{}", "RGB"[c]);
        header.channels().insert(name, Imf::Channel(Imf::FLOAT));
        header.channels().insert(fmt::format("ViewLayer.AO.{}", "RGB"[c]), Imf::Channel(Imf::HALF));
        frame.insert(name, Imf::Slice::Make(Imf::FLOAT, &ramp.texels[0][c], header.dataWindow(), sizeof(vec4)));
    }
    {
        Imf::OutputFile out(file.c_str(), header);
        out.setFrameBuffer(frame);
        out.writePixels(ramp.height);
    }
    EXPECT_EQ(worst_texel_error(read_image(file), ramp), 0);
}

TEST_F(Exr, ReadsShiftedCroppedAndOverscannedWindows) {
    header.dataWindow() = {{-10, 7}, {53, 606}};
    EXPECT_LT(worst_texel_error(read_image(write_half_exr(file, header, ramp)), ramp), 0.001);

    header.displayWindow() = {{0, 10}, {49, 599}};
    EXPECT_LT(worst_texel_error(read_image(write_half_exr(file, header, ramp)), crop(ramp, {10, 3}, {50, 590})), 0.001);

    header.displayWindow() = {{-20, 0}, {79, 699}};
    const Image padded = read_image(write_half_exr(file, header, ramp));
    ASSERT_EQ(padded.size(), ivec2(100, 700));
    EXPECT_EQ(padded.at(9, 7), vec4(0));
    EXPECT_LT(worst_texel_error(crop(padded, {10, 7}, ramp.size()), ramp), 0.001);
}

TEST_F(Exr, ConvertsOtherPrimaries) {
    const auto converted = [&](const Imf::Chromaticities& primaries, vec3 stored) {
        Imf::Header one(1, 1);
        Imf::addChromaticities(one, primaries);
        return vec3(read_image(write_half_exr(file, one, Image({1, 1}, vec4(stored, 1)))).at(0, 0));
    };
    const Imf::Chromaticities rec2020({0.708F, 0.292F}, {0.170F, 0.797F}, {0.131F, 0.046F}, {0.3127F, 0.3290F});
    const Imf::Chromaticities acescg({0.713F, 0.293F}, {0.165F, 0.830F}, {0.128F, 0.044F}, {0.32168F, 0.33767F});
    const Imf::Chromaticities xyz({1, 0}, {0, 1}, {0, 0}, {1 / 3.0F, 1 / 3.0F});
    EXPECT_LT(glm::distance(converted(rec2020, {0.6274, 0.0691, 0.0164}), vec3(1, 0, 0)), 0.002);
    EXPECT_LT(glm::distance(converted(acescg, {0.6131, 0.0702, 0.0206}), vec3(1, 0, 0)), 0.002);
    EXPECT_LT(glm::distance(converted(acescg, vec3(1)), vec3(1)), 0.002);
    EXPECT_LT(glm::distance(converted(xyz, {0.9505, 1, 1.089}), vec3(1)), 0.003);
}

TEST_F(Exr, WritesEveryValueExactly) {
    ramp.at(3, 4) = {1e9, 131072.5, 1e-12, 0.25};
    write_image(file, ramp);
    EXPECT_EQ(worst_texel_error(read_image(file), ramp), 0);
}

TEST_F(Exr, RefusesAHeaderThatLies) {
    const std::string whole = read_file(write_half_exr(file, header, ramp));
    const auto reading_with = [&](std::size_t offset, std::vector<std::int32_t> numbers) {
        std::string bytes = whole;
        std::memcpy(&bytes[whole.find("dataWindow") + offset], numbers.data(), 4 * numbers.size());
        return [bytes] { decode_texture(bytes, "lie.exr", Encoding::linear); };
    };
    constexpr std::size_t size_field = sizeof("dataWindow") + sizeof("box2i");
    EXPECT_THAT(reading_with(size_field, {2'000'000'000}), fails_with("more than the file holds"));
    EXPECT_THAT(reading_with(size_field + 4, {0, 0, 99999, 99999}), fails_with("over the limit"));
    EXPECT_THAT(reading_with(size_field + 4, {0, 0, 32767, 16383}), fails_with("claims 32768x16384"));
    EXPECT_THAT(reading_with(size_field + 4, {0, 0, 63, 16383}), fails_with("is missing"));
    EXPECT_THAT([&] { read_image(scratch.write("half.exr", whole.substr(0, whole.size() / 2))); },
                fails_with("cut short"));
}

}  // namespace
}  // namespace burnish
