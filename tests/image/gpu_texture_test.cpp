#include "image/gpu_texture.hpp"

#include <gtest/gtest.h>
#include <half.h>

#include "core/bytes.hpp"
#include "image/cube.hpp"

namespace burnish {
namespace {

// A cube of three levels, whose red is 10 * level + face. The offsets below are from the two specifications.
class GpuTextures : public testing::Test {
protected:
    GpuTextures() {
        for (int level = 0; level < 3; ++level) {
            auto& faces = cube.levels.emplace_back();
            for (int face = 0; face < 6; ++face) {
                faces.push_back(&(images[level][face] = Image(ivec2(4 >> level), vec4(10 * level + face, 0.5, 0, 1))));
            }
        }
    }
    std::uint32_t word(std::size_t at) const { return number_at<std::uint32_t>(bytes, at); }
    float half_at(std::size_t at) const {
        return {Imath::half(Imath::half::FromBits, number_at<std::uint16_t>(bytes, at))};
    }

    std::array<CubeImage, 3> images;
    GpuTexture cube;
    std::string bytes;
};

TEST_F(GpuTextures, Ktx2IndexesAlignedLevelsStoredSmallestFirst) {
    bytes = encode_ktx2(cube, 16);
    EXPECT_EQ(bytes.substr(1, 6), "KTX 20");
    EXPECT_EQ(word(12), 97U);  // VK_FORMAT_R16G16B16A16_SFLOAT
    EXPECT_EQ(word(36), 6U);
    EXPECT_EQ(word(40), 3U);
    EXPECT_EQ(word(word(48)), word(52));  // the descriptor starts with its own size
    std::size_t end = bytes.size();
    for (std::size_t level = 0; level < 3; ++level) {
        const std::size_t start = word(80 + 24 * level);
        const std::size_t face_bytes = 8 * square(4U >> level);
        EXPECT_EQ(word(88 + 24 * level), 6 * face_bytes);
        EXPECT_EQ(start + 6 * face_bytes, end);
        EXPECT_EQ(start % 8, 0U);
        for (std::size_t face = 0; face < 6; ++face) EXPECT_EQ(half_at(start + face * face_bytes), 10 * level + face);
        end = start;
    }
}

TEST_F(GpuTextures, DdsStoresEachFacesLevelsTogether) {
    bytes = encode_dds(cube, 16);
    EXPECT_EQ(word(28), 3U);
    EXPECT_EQ(bytes.substr(84, 4), "DX10");
    EXPECT_EQ(word(112), 0xfe00U);
    EXPECT_EQ(word(128), 10U);  // DXGI_FORMAT_R16G16B16A16_FLOAT
    std::size_t at = 148;
    for (std::size_t i = 0; i < 18; at += 8 * square(4U >> i % 3), ++i) EXPECT_EQ(half_at(at), 10 * (i % 3) + i / 3);
    EXPECT_EQ(at, bytes.size());
}

TEST_F(GpuTextures, ASunPastHalfFloatsIsStoredWhole) {
    EXPECT_EQ(float_bits_needed(cube), 16);
    images[2][5].at(0, 0).b = 131072;
    ASSERT_EQ(float_bits_needed(cube), 32);
    bytes = encode_dds(cube, 32);
    EXPECT_EQ(number_at<float>(bytes, bytes.size() - 8), 131072);
    bytes = encode_ktx2(cube, 32);
    EXPECT_EQ(number_at<float>(bytes, word(80 + 2 * 24) + 5 * 16 + 8), 131072);
}

}  // namespace
}  // namespace burnish
