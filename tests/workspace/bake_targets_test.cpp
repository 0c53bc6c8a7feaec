#include <nlohmann/json.hpp>
#include <sstream>

#include "core/bytes.hpp"
#include "image/codecs.hpp"
#include "image/panorama.hpp"
#include "support/scratch.hpp"
#include "workspace/bake/bake.hpp"

namespace burnish {
namespace {

// Its radiance is 1 + direction / 2, so a white surface shows 1 + normal / 3, and a texel tells where it looks.
class BakeTargets : public testing::Test {
protected:
    nlohmann::json bake(const std::string& target) const {
        Image sky({128, 64});
        for (int i = 0; i < 128 * 64; ++i)
            sky.texels[i] = {1.0F + 0.5F * panorama_direction((vec2(i % 128, i / 128) + 0.5F) / vec2(128, 64)), 1};
        write_image(scratch / "sky.exr", sky);
        Workspace workspace;
        bake_environment(workspace, (scratch / "sky.exr").string(), scratch / "hall/", {.size = 32, .target = target});
        return nlohmann::json::parse(file("manifest.json"));
    }
    std::string file(const std::string& name) const { return read_file(scratch / "hall" / name); }

    // Of a cube of RGBA half floats, 32 a side, whose faces start there.
    static vec3 face_middle(const std::string& bytes, std::size_t start, std::size_t face) {
        vec3 color(0);
        for (int c = 0; c < 3; ++c) {
            const auto half =
                number_at<std::uint16_t>(bytes, start + 8 * ((face * 32 + 16) * 32 + 16) + std::size_t(2 * c));
            color[c] = std::ldexp(1 + float(half & 1023) / 1024, (half >> 10) - 15);
        }
        return color;
    }

    // A face's middle texel is up to 1/14 of a radian off its axis.
    static void expect_color(vec3 seen, vec3 wanted) {
        for (int c = 0; c < 3; ++c) EXPECT_NEAR(seen[c], wanted[c], 0.05) << "channel " << c;
    }

    Scratch scratch;
};

TEST_F(BakeTargets, FilamentGetsCmgensNamesAxesAndHarmonics) {
    bake("filament");
    const std::string ibl = file("hall_ibl.ktx");
    ASSERT_THAT(ibl, testing::StartsWith("\xabKTX 11"));
    expect_color(face_middle(ibl, 68 + number_at<std::uint32_t>(ibl, 60), 4), {1.5, 1, 1});
    expect_color(face_middle(file("hall_skybox.ktx"), 68, 0), {1, 1, 0.5});

    ASSERT_EQ(ibl.substr(68, 2), "sh");
    std::istringstream numbers(ibl.substr(71));
    const float third = 1.0F / 3;
    for (const vec3 wanted : {vec3(1), vec3(0, third, 0), vec3(third, 0, 0), vec3(0, 0, -third), vec3(0)}) {
        vec3 seen(0);
        ASSERT_TRUE(numbers >> seen.r >> seen.g >> seen.b);
        for (int c = 0; c < 3; ++c) EXPECT_NEAR(seen[c], wanted[c], 0.01);
    }
}

TEST_F(BakeTargets, KhronosGetsLevelsThatAreLinearInRoughness) {
    EXPECT_EQ(bake("khronos").at("prefiltered").at("roughness"), nlohmann::json({0, 0.5, 1}));
    const std::string specular = file("specular.ktx2");
    expect_color(face_middle(specular, number_at<std::uint64_t>(specular, 80), 0), {1.5, 1, 1});
}

TEST_F(BakeTargets, ThreeGetsAMirroredCubeAndAnAtlas) {
    bake("three");
    const std::string cube = file("pmrem.ktx2");
    expect_color(face_middle(cube, number_at<std::uint64_t>(cube, 80), 0), {0.5, 1, 1});

    const Image atlas = read_image(scratch / "hall/cube_uv.hdr");
    ASSERT_EQ(atlas.size(), ivec2(336, 128));
    expect_color(atlas.at(16, 127 - 16), {1.5, 1, 1});                    // the mirror's +X
    expect_color(atlas.at(80, 127 - 48), {1, 1, 0.5});                    // its -Z
    expect_color(atlas.at(288 + 24, 127 - 64 - 8), {1, 1 + 1.0 / 3, 1});  // the roughest +Y
}

TEST_F(BakeTargets, OneTargetsBakeMayFollowAnothers) {
    bake("filament");
    EXPECT_EQ(bake("khronos").at("target"), "khronos");
    EXPECT_THAT([&] { bake("other"); }, fails_with("target takes filament, three, khronos"));
}

}  // namespace
}  // namespace burnish
