#include <stb_image_write.h>

#include "image/formats.hpp"
#include "image/mips.hpp"
#include "support/pictures.hpp"
#include "support/scratch.hpp"
#include "support/texture_files.hpp"

namespace burnish {
namespace {

std::string filtered_png(ivec2 size, int channels, int filter) {
    const std::string texels = noise_bytes(std::size_t(size.x) * size.y * channels);
    const auto append = [](void* out, void* bytes, int count) {
        static_cast<std::string*>(out)->append(static_cast<const char*>(bytes), std::size_t(count));
    };
    std::string file;
    stbi_write_force_png_filter = filter;
    stbi_write_png_to_func(append, &file, size.x, size.y, channels, texels.data(), 0);
    stbi_write_force_png_filter = -1;
    return file;
}

TEST(Reduction, OfPngRowsIsTheMipOfTheWhole) {
    for (const ivec2 size : {ivec2(24, 72), ivec2(10, 38), ivec2(7, 1)}) {
        for (int variant = 0; variant < 4 * 5; ++variant) {
            const std::string file = filtered_png(size, 1 + variant % 4, variant / 4);
            const Image8 whole = std::get<Image8>(decode_png(file));
            for (const Reduction reduction : {Reduction{0}, Reduction{1}, Reduction{3, Encoding::srgb}}) {
                EXPECT_EQ(decode_texture(file, "a", reduction, {}).image, reduce(whole, reduction)) << variant;
            }
        }
    }
}

TEST(Reduction, RefusesAFileThatIsCutShort) {
    std::string png = filtered_png({8, 8}, 3, 0);
    png[33] = '\x70';  // the first chunk after the header claims 2 GB
    EXPECT_THAT([&] { decode_texture(png, "a", {1}, {}); }, fails_with("longer than the file"));
    std::string jpeg = encode_jpeg(std::get<Image8>(decode_png(filtered_png({32, 32}, 3, 0))));
    jpeg.resize(jpeg.size() / 2);
    EXPECT_THAT([&] { decode_texture(jpeg, "a", {1}, {}); }, fails_with("cut short"));
}

TEST(Reduction, OfAJpegAveragesColoursInLinearLight) {
    Image8 stripes({32, 32}, Rgba8(255));
    for (std::size_t i = 0; i < stripes.texels.size(); i += 2) stripes.texels[i] = {0, 0, 0, 255};
    const std::string file = encode_jpeg(stripes);
    const auto quartered = [&](Encoding encoding) { return decode_texture(file, "a", {2, encoding}, {}).image; };
    constexpr float jpeg_noise = 3;
    EXPECT_LE(worst_texel_error(quartered(Encoding::linear), Image8({8, 8}, {128, 128, 128, 255})), jpeg_noise);
    EXPECT_LE(worst_texel_error(quartered(Encoding::srgb), Image8({8, 8}, {188, 188, 188, 255})), jpeg_noise);
}

}  // namespace
}  // namespace burnish
