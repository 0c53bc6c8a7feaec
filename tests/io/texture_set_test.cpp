#include "io/textures/texture_set.hpp"

#include <rapidcheck.h>

#include "core/text.hpp"
#include "image/codecs.hpp"
#include "support/pictures.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

using enum MapKind;
using NamedKinds = std::vector<std::pair<std::string, std::optional<MapKind>>>;

void expect_kinds(const NamedKinds& folder) {
    std::vector<std::string> names(folder.size());
    std::ranges::transform(folder, names.begin(), [](const auto& file) { return file.first; });
    const std::vector<NamedMap> maps = match_map_names(names);
    for (std::size_t i = 0; i < names.size(); ++i) EXPECT_EQ(maps[i].kind, folder[i].second) << names[i];
}

const NamedKinds vendors_words = {{"albedo", base_color},
                                  {"basecolor", base_color},
                                  {"base_color", base_color},
                                  {"color", base_color},
                                  {"col", base_color},
                                  {"diff", base_color},
                                  {"diffuse", base_color},
                                  {"normal", normal},
                                  {"nrm", normal},
                                  {"nrm16", normal},
                                  {"norm", normal},
                                  {"nor_gl", normal},
                                  {"NormalGL", normal},
                                  {"normal-ogl", normal},
                                  {"Normal_OpenGL", normal},
                                  {"nor_dx", normal_directx},
                                  {"NormalDX", normal_directx},
                                  {"normal-dx", normal_directx},
                                  {"Normal_DirectX", normal_directx},
                                  {"roughness", roughness},
                                  {"rough", roughness},
                                  {"gloss", gloss},
                                  {"glossiness", gloss},
                                  {"smoothness", gloss},
                                  {"metallic", metallic},
                                  {"metalness", metallic},
                                  {"metal", metallic},
                                  {"ao", occlusion},
                                  {"occ", occlusion},
                                  {"AmbientOcclusion", occlusion},
                                  {"Mixed_AO", occlusion},
                                  {"height", height},
                                  {"disp", height},
                                  {"bump", height},
                                  {"opacity", opacity},
                                  {"alpha", opacity},
                                  {"emissive", emission},
                                  {"emission", emission},
                                  {"refl", reflection},
                                  {"spec", specular},
                                  {"specular", specular},
                                  {"arm", orm},
                                  {"orm", orm},
                                  {"OcclusionRoughnessMetallic", orm},
                                  {"MaskMap", mask_map}};

TEST(TextureNames, EveryWordIsKnownUnderAnyStemInAnyCase) {
    EXPECT_TRUE(rc::check([] {
        const auto stem =
            *rc::gen::element<std::string>("", "Plastic_Rough_001_", "MetalPlates006_2K-JPG_", "rusty-metal-",
                                           "Normal Brick ", "arm_chair.", "木_", "preview_ball_");
        const auto ending = *rc::gen::element<std::string>("", "_4k", "-2K", ".1001", "_2K_METALNESS", "_metal");
        const int letter_case = *rc::gen::element(0, 1, 2);
        std::vector<std::string> names;
        std::vector<std::optional<MapKind>> kinds;
        const auto chosen = *rc::gen::container<std::vector<int>>(4, rc::gen::resize(100, rc::gen::inRange(0, 45)));
        for (const int word : {0, 7, chosen[0], chosen[1], chosen[2], chosen[3]}) {
            std::string name = fmt::format("{}{}{}", stem, vendors_words.at(word).first, ending);
            if (letter_case > 0) name = lower_case(name);
            if (letter_case > 1)
                std::ranges::transform(name, name.begin(),
                                       [](char c) { return c >= 'a' && c <= 'z' ? char(c - 32) : c; });
            names.push_back(name);
            kinds.push_back(vendors_words.at(word).second);
        }
        const std::vector<NamedMap> maps = match_map_names(names);
        for (std::size_t i = 0; i < names.size(); ++i) {
            RC_LOG() << names[i] << '\n';
            RC_ASSERT(maps[i].kind == kinds[i]);
        }
    }));
    for (const auto& word : vendors_words) expect_kinds({word});
}

TEST(TextureNames, PreviewsAndStrangersAreSkipped) {
    expect_kinds({{"Metal032_2K-JPG_Color", base_color},
                  {"Metal032_2K-JPG_Metalness", metallic},
                  {"Metal032", {}},
                  {"Metal032_PREVIEW", {}},
                  {"logo", {}}});
    expect_kinds({{"rough_wood_diff_1k", base_color},
                  {"rough_wood_arm_1k", orm},
                  {"rough_wood_sphere", {}},
                  {"preview_rough_wood", {}}});
    expect_kinds({{"colorado", {}}, {"abnormal", {}}, {"farm", {}}});
}

TEST(TextureNames, PoliigonsWorkflowIsNotAMap) {
    expect_kinds({{"MetalGold_COL_2K_METALNESS", base_color},
                  {"MetalGold_METALNESS_2K_METALNESS", metallic},
                  {"MetalGold_COL_VAR1_2K_SPECULAR", base_color},
                  {"MetalGold_REFL_2K_SPECULAR", reflection},
                  {"MetalGold_Sphere", {}}});
}

TEST(TextureNames, FilesOfOneKindKeepIt) {
    expect_kinds({{"Metal_NormalGL", normal}, {"Metal_NormalDX", normal_directx}});
    expect_kinds({{"rough_col_1k", base_color}, {"rough_col_2k", base_color}});
}

class TextureSets : public testing::Test {
protected:
    Path add(const Path& name, Rgba8 texel, int side = 4) const {
        write_image(scratch / name, Image8(ivec2(side), texel));
        return scratch / name;
    }
    Material load() const { return load_texture_set(scratch.path()); }
    static Rgba8 texel_of(const Material& material, Slot slot) {
        return material.map(slot) ? material.map(slot).image->at(0, 0) : Rgba8(0);
    }
    static int value_of(const Material& material, Slot slot) {
        return texel_of(material, slot)[material.map(slot).channel];
    }

    Scratch scratch;
};

TEST_F(TextureSets, MapsOfAnySizeReplaceTheValues) {
    add("a_albedo.png", {10, 20, 30, 255}, 8);
    add("a_gloss.png", {55, 55, 55, 255}, 2);
    add("a_emissive.png", {1, 2, 3, 255});
    const Material material = load();
    EXPECT_EQ(texel_of(material, Slot::base_color), Rgba8(10, 20, 30, 255));
    EXPECT_EQ(value_of(material, Slot::roughness), 200);
    EXPECT_EQ(material.base_color, vec3(1));
    EXPECT_EQ(material.emission, vec3(1));
    EXPECT_EQ(material.roughness, 1);
    EXPECT_EQ(material.metallic, 0);
    EXPECT_EQ(material.alpha_mode, AlphaMode::opaque);
}

TEST_F(TextureSets, APackedMapIsReadOnce) {
    add("a_arm.png", {10, 20, 30, 255});
    int opened = 0;
    const Material material = load_texture_set(scratch.path(), {.on_open = [&](const Path&) { ++opened; }});
    EXPECT_EQ(opened, 1);
    EXPECT_EQ(value_of(material, Slot::occlusion), 10);
    EXPECT_EQ(value_of(material, Slot::roughness), 20);
    EXPECT_EQ(value_of(material, Slot::metallic), 30);
    EXPECT_EQ(material.map(Slot::roughness).image, material.map(Slot::metallic).image);
    add("a_rough.png", {99, 99, 99, 255});
    EXPECT_EQ(value_of(load(), Slot::roughness), 99);
}

TEST_F(TextureSets, UnitysMaskMapKeepsGlossInAlpha) {
    const Path file = add("a_MaskMap.png", {10, 20, 30, 55});
    const Material material = load();
    EXPECT_EQ(value_of(material, Slot::metallic), 10);
    EXPECT_EQ(value_of(material, Slot::occlusion), 20);
    EXPECT_EQ(value_of(material, Slot::roughness), 200);
    EXPECT_EQ(load_map(file, Slot::roughness).image->at(0, 0).a, 200);
}

TEST_F(TextureSets, NormalsEndUpAsOpenGls) {
    const Path directx = add("dx/a_nor_dx.png", {128, 55, 230, 255});
    EXPECT_EQ(texel_of(load_texture_set(scratch / "dx"), Slot::normal).g, 200);
    EXPECT_EQ(load_map(directx, Slot::normal).image->at(0, 0).g, 200);
    add("dx/a_nor_gl.png", {128, 201, 230, 255});
    EXPECT_EQ(texel_of(load_texture_set(scratch / "dx"), Slot::normal).g, 201);
}

TEST_F(TextureSets, HeightStandsInForAMissingNormalMap) {
    write_image(scratch / "a_disp.exr", paint_picture({16, 16}, [](vec2 uv) { return vec4(vec3(uv.x), 1); }));
    const Rgba8 slope = load().map(Slot::normal).image->at(8, 8);
    EXPECT_LT(slope.r, 127);
    EXPECT_EQ(slope.g, 128);
    add("a_normal.png", {100, 110, 250, 255});
    EXPECT_EQ(texel_of(load(), Slot::normal), Rgba8(100, 110, 250, 255));
}

TEST_F(TextureSets, ASpecularWorkflowsMetalTakesItsColourFromRefl) {
    add("Gold_COL_2K_SPECULAR.png", {0, 0, 0, 255});
    add("Gold_REFL_2K_SPECULAR.png", {255, 219, 147, 255}, 2);
    EXPECT_EQ(texel_of(load(), Slot::base_color), Rgba8(255, 219, 147, 255));
    EXPECT_EQ(value_of(load(), Slot::metallic), 255);

    add("Gold_COL_2K_SPECULAR.png", {200, 30, 30, 255});
    add("Gold_REFL_2K_SPECULAR.png", {56, 56, 56, 255});
    EXPECT_EQ(texel_of(load(), Slot::base_color), Rgba8(200, 30, 30, 255));
    EXPECT_EQ(value_of(load(), Slot::metallic), 0);

    add("Gold_COL_2K_METALNESS.png", {1, 2, 3, 255});
    add("Gold_METALNESS_2K_METALNESS.png", {77, 77, 77, 255});
    EXPECT_EQ(texel_of(load(), Slot::base_color), Rgba8(1, 2, 3, 255));
    EXPECT_EQ(value_of(load(), Slot::metallic), 77);
}

TEST_F(TextureSets, OpacityCutsOutOrBlends) {
    add("a_opacity.png", {0, 0, 0, 255});
    EXPECT_EQ(load().alpha_mode, AlphaMode::mask);
    add("a_opacity.png", {128, 128, 128, 255});
    EXPECT_EQ(load().alpha_mode, AlphaMode::blend);
}

TEST_F(TextureSets, SayWhatIsWrong) {
    EXPECT_THAT([&] { load(); }, fails_with("holds no images"));
    add("holiday.png", Rgba8(255));
    EXPECT_THAT([&] { load(); }, fails_with("no image is named as a map"));
    scratch.write("a_albedo.png", "text");
    EXPECT_THAT([&] { load(); }, fails_with("a_albedo.png: not a"));
}

}  // namespace
}  // namespace burnish
