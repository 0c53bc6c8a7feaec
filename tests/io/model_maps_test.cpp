#include "image/mips.hpp"
#include "io/model_fixture.hpp"
#include "io/textures/texture_set.hpp"
#include "support/pictures.hpp"
#include "support/texture_files.hpp"
#include "support/three_mf_file.hpp"

namespace burnish {
namespace {

using testing::ElementsAre, testing::HasSubstr, testing::IsEmpty;

class ModelMaps : public ModelTest {
protected:
    Material material_of(const std::string& statements, MapBudget budget = {}) {
        scratch.write("a.mtl", "newmtl a\n" + statements);
        const Path model = scratch.write("a.obj", "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        return load_model(model, {.monitor = warnings.monitor(), .map_budget = budget}).materials.at(0);
    }

    // At UVs whose v runs up.
    static Rgba8 texel_at(const TextureMap& map, vec2 uv) {
        const ivec2 place(glm::fract(vec2(map.transform * vec3(uv.x, 1 - uv.y, 1))) * vec2(map.image->size()));
        return map.image->at(place.x, place.y);
    }

    void write_alpha(const std::function<int(vec2)>& alpha_at) const {
        write_image(scratch / "a.png", paint_picture({64, 64}, [&](vec2 uv) { return Rgba8(9, 9, 9, alpha_at(uv)); }));
    }

    const Rgba8 red{255, 0, 0, 255};
    const Rgba8 green{0, 255, 0, 255};
    const Rgba8 blue{0, 0, 255, 255};
};

TEST_F(ModelMaps, UdimTilesLieInTheirSquares) {
    for (const char* name : {"a.1001.png", "a_u1_v1.png"}) write_swatch(name, red);
    for (const char* name : {"a.1002.png", "a_u2_v1.png"}) write_swatch(name, green);
    for (const char* name : {"a.1013.png", "a_u3_v2.png"}) write_image(scratch / name, Image8({4, 4}, blue));
    for (const std::string name : {"a.<UDIM>.png", "a.<udim>.png", "a.%(UDIM)d.png", "a_<UVTILE>.png", "a.1001.png"}) {
        EXPECT_THAT(warnings.lines, IsEmpty());
        const TextureMap map = material_of("map_Kd " + name).map(Slot::base_color);
        ASSERT_TRUE(map) << name;
        EXPECT_EQ(texel_at(map, {0.1, 0.9}), red);
        EXPECT_EQ(texel_at(map, {1.9, 0.1}), green);
        EXPECT_EQ(texel_at(map, {2.5, 1.5}), blue);
    }
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("taken for UDIM tiles")));
}

TEST_F(ModelMaps, NumberedFilesThatTheModelNamesAreNoTiles) {
    write_swatch("a1001.png", red);
    write_swatch("a1002.png", green);
    EXPECT_EQ(*material_of("map_Kd a1001.png\nmap_Ke a1002.png").map(Slot::base_color).image, Image8({2, 2}, red));
    EXPECT_THAT(warnings.lines, IsEmpty());
    EXPECT_FALSE(material_of("map_Kd none.<UDIM>.png").map(Slot::base_color));
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("none.1001.png")));
}

TEST_F(ModelMaps, AFolderOfTilesIsOneMaterial) {
    write_swatch("a_albedo.1001.png", red);
    write_swatch("a_albedo.1002.png", green);
    const TextureMap map = load_texture_set(scratch.path()).map(Slot::base_color);
    EXPECT_EQ(texel_at(map, {1.5, 0.5}), green);
    EXPECT_EQ(*load_map(map.source, Slot::base_color).image, *map.image);
}

TEST_F(ModelMaps, AColorMapCutsOutOnlyIfItsAlphaIsClearOrSolid) {
    write_alpha([](vec2 uv) { return int(64 * uv.x) % 3 == 0 ? 255 : 0; });
    EXPECT_EQ(material_of("map_Kd a.png").alpha_mode, AlphaMode::mask);
    write_alpha([](vec2 uv) { return int(64 * uv.x) % 4 == 0 ? 0 : 255; });
    EXPECT_EQ(material_of("map_Kd a.png", {.bytes = 1024}).alpha_mode, AlphaMode::mask);
    write_alpha([](vec2) { return 255; });
    EXPECT_EQ(material_of("map_Kd a.png").alpha_mode, AlphaMode::opaque);
    EXPECT_THAT(warnings.lines, IsEmpty());

    write_alpha([](vec2 uv) { return int(255 * uv.x); });
    EXPECT_EQ(material_of("map_Kd a.png").alpha_mode, AlphaMode::opaque);
    write_alpha([](vec2) { return 0; });
    EXPECT_EQ(material_of("map_Kd a.png").alpha_mode, AlphaMode::opaque);
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("a.png: its alpha"), HasSubstr("a.png: its alpha")));
}

TEST_F(ModelMaps, AGentleSlopeInSixteenBitsHasNoTerraces) {
    std::string ramp;
    for (int i = 0; i < 4 * 1024; ++i) append_numbers<std::uint16_t>(ramp, 32 * (i % 1024));
    scratch.write("a.dds", dxgi_file({1024, 4}, 56, ramp));
    for (const MapBudget budget : {MapBudget(), MapBudget{.bytes = 4096}}) {
        const Image8 normals = *material_of("map_Bump a.dds", budget).map(Slot::normal).image;
        for (int x = 2; x < normals.width - 2; ++x) ASSERT_EQ(normals.at(x, 0).r, 126) << x;  // a slope of 1 in 100
    }
}

TEST_F(ModelMaps, ATwoChannelNormalMapGetsItsZ) {
    scratch.write("a.dds", dxgi_file({1, 1}, 49, "\xcc\x80"));
    EXPECT_EQ(material_of("norm a.dds").map(Slot::normal).image->texels[0], Rgba8(204, 128, 229, 255));
}

TEST_F(ModelMaps, TheLargestAreReducedToTheBudgetAndCanBeHadWhole) {
    const Image8 large = paint_picture({64, 64}, [](vec2 uv) { return Rgba8(255.0F * uv, 0, 255); });
    write_image(scratch / "large.png", large);
    write_swatch("small.png", red);
    const std::string maps = "map_Kd large.png\nmap_Ke small.png";
    const Material material = material_of(maps, {.bytes = 2000});
    EXPECT_EQ(*material.map(Slot::base_color).image, reduce(large, {2, Encoding::srgb}));
    EXPECT_EQ(material.map(Slot::base_color).full->decode(0), large);
    EXPECT_FALSE(material.map(Slot::emission).full);
    EXPECT_THAT(warnings.lines, IsEmpty());

    material_of(maps, {.bytes = 2000, .is_final = true});
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("large.png is reduced from 64x64 to 16x16")));
}

TEST_F(ModelMaps, GltfTakesAKtx2ImageThatItRequires) {
    scratch.write("a.ktx2", ktx2_file({.format = 23, .levels = {"\1\2\3"}}));
    std::string corners;
    append_numbers<float>(corners, 0, 0, 0, 1, 0, 0, 0, 1, 0);
    scratch.write("a.bin", corners);
    const Scene scene = load("a.gltf", R"({"asset": {"version": "2.0"},
        "extensionsUsed": ["KHR_texture_basisu"], "extensionsRequired": ["KHR_texture_basisu"],
        "buffers": [{"uri": "a.bin", "byteLength": 36}], "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
        "nodes": [{"mesh": 0}], "scenes": [{"nodes": [0]}], "images": [{"uri": "a.ktx2"}],
        "textures": [{"extensions": {"KHR_texture_basisu": {"source": 0}}}],
        "materials": [{"emissiveTexture": {"index": 0}}]})");
    const TextureMap& map = scene.materials.at(0).map(Slot::emission);
    ASSERT_TRUE(map);
    EXPECT_EQ(map.image->texels[0], Rgba8(1, 2, 3, 255));
}

TEST_F(ModelMaps, DistantUdimTilesTakeNoRoomForThoseBetween) {
    write_swatch("a.1001.png", red);
    write_swatch("a.1035.png", green);
    const TextureMap map = material_of("map_Kd -clamp on a.<UDIM>.png").map(Slot::base_color);
    EXPECT_EQ(map.image->texels.size(), 8);
    EXPECT_EQ(map.wrap_v, Wrap::repeat);
    EXPECT_EQ(texel_at(map, {0.5, 0.5}), red);
    EXPECT_EQ(texel_at(map, {4.5, 3.5}), green);
}

TEST_F(ModelMaps, AMissingEmissiveMapDoesNotGlow) {
    const Material material = material_of("Ke 1 1 1\nmap_Ke absent.png");
    EXPECT_EQ(material.emission * material.emission_strength, vec3(0));
}

TEST_F(ModelMaps, GifAndPsdAreRead) {
    using namespace std::string_literals;
    scratch.write("a.gif", "GIF89a\1\0\1\0\x80\0\0\xff\0\0\0\0\0,\0\0\0\0\1\0\1\0\0\2\2\x44\1\0;"s);
    scratch.write("b.psd", "8BPS\0\1\0\0\0\0\0\0\0\3\0\0\0\1\0\0\0\1\0\x08\0\3"s + std::string(14, '\0') + "\0\xff\0"s);
    EXPECT_EQ(texel_at(material_of("map_Kd a.gif").map(Slot::base_color), {0.5, 0.5}), red);
    EXPECT_EQ(texel_at(material_of("map_Kd b.psd").map(Slot::base_color), {0.5, 0.5}), green);
    EXPECT_THAT(warnings.lines, IsEmpty());
}

TEST_F(ModelMaps, AZipsNamesMayBeInAnyCommonCodePage) {
    const std::string png = read_file(write_swatch("red.png", red));
    // As the model has it, and as the zip has: Chinese twice, and Russian in Windows' two code pages.
    const std::pair<std::string, std::string> names[] = {
        {"木头", "\xC4\xBE\xCD\xB7"}, {"\xC4\xBE\xCD\xB7", "\xC4\xBE\xCD\xB7"}, {"\xE4\xF3\xE1", "\xA4\xE3\xA1"}};
    for (int i = 0; const auto& [in_model, in_zip] : names) {
        const Path zip =
            scratch.write(fmt::format("{}.zip", ++i),
                          three_mf_file({{"a.obj", "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"},
                                         {"a.mtl", "newmtl a\nmap_Kd " + in_model + ".png"},
                                         {in_zip + ".png", png}}));
        EXPECT_TRUE(load_model(zip / "a.obj").materials.at(0).map(Slot::base_color)) << i;
    }
}

}  // namespace
}  // namespace burnish
