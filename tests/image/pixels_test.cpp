#include "image/compare.hpp"
#include "image/cube.hpp"
#include "image/resample.hpp"
#include "support/pictures.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

TEST(Resize, WeighsByArea) {
    Image row({3, 1});
    row.texels = {vec4(3), vec4(6), vec4(12)};
    const Image two = resize(row, {2, 1});
    EXPECT_FLOAT_EQ(two.at(0, 0).r, 4);
    EXPECT_FLOAT_EQ(two.at(1, 0).r, 10);
}

TEST(Resize, AveragesLightAndIgnoresTheColourOfClearTexels) {
    Image8 pair({2, 1});
    pair.texels = {{0, 0, 0, 255}, {255, 255, 255, 255}};
    EXPECT_EQ(resize(pair, {1, 1}, Encoding::srgb).at(0, 0), Rgba8(188, 188, 188, 255));
    pair.texels = {{255, 0, 0, 0}, {0, 255, 0, 255}};
    EXPECT_EQ(resize(pair, {1, 1}, Encoding::srgb).at(0, 0), Rgba8(0, 255, 0, 128));
}

TEST(Resize, KeepsASunsEnergyAtAnyLatitude) {
    for (const int row : {0, 1, 17, 50, 100}) {
        Image sky({202, 101});
        sky.at(77, row) = vec4(1000);
        const Image small = resize_panorama(sky, {30, 15});
        float energy = 0;
        for (int i = 0; i < 30 * 15; ++i) energy += small.at(i % 30, i / 30).r * panorama_solid_angle({30, 15}, i / 30);
        EXPECT_NEAR(energy / (1000 * panorama_solid_angle(sky.size(), row)), 1, 1e-4) << row;
    }
}

TEST(Panorama, LookupsWrapInUAndClampInV) {
    const Image panorama = paint_picture({4, 2}, [](vec2 uv) { return vec4(uv, 0, 1); });
    for (const float u : {0.0F, 1.0F, -1.0F}) EXPECT_EQ(sample_panorama(panorama, {u, 0}), vec4(0.5, 0.25, 0, 1));
    EXPECT_EQ(sample_panorama(panorama, {0.25, 1}), vec4(0.25, 0.75, 0, 1));
}

TEST(Cube, PointsAreTheInverseOfDirections) {
    for (int face = 0; face < 6; ++face) {
        const CubePoint point = cube_point(cube_direction(face, {0.2, 0.7}));
        EXPECT_EQ(point.face, face);
        EXPECT_LT(glm::distance(point.uv, vec2(0.2, 0.7)), 1e-6);
    }
}

TEST(Convert, EveryLevelSurvivesARoundTrip) {
    const Image8 levels = paint_picture({256, 2}, [](vec2 uv) { return Rgba8(vec3(256 * uv.x), 256 * uv.y); });
    for (const Encoding encoding : {Encoding::srgb, Encoding::linear}) {
        EXPECT_EQ(to_image8(to_image(levels, encoding), encoding), levels);
    }
}

TEST(Convert, NormalsLeanAwayFromRisingGround) {
    // At a relief of one width, these are slopes of 45 degrees up to the right and up to the top.
    const auto normal_of = [](auto height) {
        return vec3(height_to_normals(paint_picture({16, 16}, [&](vec2 uv) { return vec4(height(uv)); }), 1).at(8, 8));
    };
    EXPECT_LT(glm::distance(normal_of([](vec2 uv) { return uv.x; }), vec3(37, 128, 218)), 1.5);
    EXPECT_LT(glm::distance(normal_of([](vec2 uv) { return 1 - uv.y; }), vec3(128, 37, 218)), 1.5);
}

TEST(Compare, GivesLevelsOverTheOpaqueBlocks) {
    Image reference({8, 4}, vec4(1));
    reference.at(7, 3).a = 0;
    Image image({8, 4}, vec4(3, 3, 3, 1));
    image.at(7, 3) = vec4(1000);
    const Difference difference = compare_images(reference, image);
    EXPECT_EQ(difference.blocks, 5U);
    EXPECT_NEAR(difference.mean, 255 * (std::pow(0.75, 1 / 2.2) - std::pow(0.5, 1 / 2.2)), 1e-3);
    EXPECT_EQ(difference.heat_map.size(), image.size());
    EXPECT_GT(difference.heat_map.at(0, 0).r, 240);
    EXPECT_LT(compare_images(reference, reference).heat_map.at(0, 0).r, 10);
}

TEST(Compare, ForgivesNoiseWithinABlock) {
    Image noisy({3, 3}, vec4(0, 0, 0, 1));
    noisy.at(1, 2) = {9, 9, 9, 1};
    EXPECT_EQ(compare_images(Image({3, 3}, vec4(1)), noisy).max, 0);
}

TEST(Compare, RefusesOtherSizesAndNan) {
    const Image white({3, 3}, vec4(1));
    EXPECT_THAT([&] { compare_images(white, Image({3, 4})); }, fails_with("3x3 and 3x4"));
    EXPECT_THAT([&] { compare_images(white, Image({3, 3}, vec4(std::nanf("")))); }, fails_with("NaN"));
}

}  // namespace
}  // namespace burnish
