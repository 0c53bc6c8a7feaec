#include "content/downloads.hpp"

#include "content/environment.hpp"
#include "content/materials.hpp"
#include "content/project.hpp"
#include "image/codecs.hpp"
#include "io/textures/texture_set.hpp"
#include "support/scratch.hpp"
#include "support/zip_files.hpp"

namespace burnish {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// Each test runs on a folder, and on the same files zipped.
class Downloads : public testing::TestWithParam<bool> {
protected:
    Path download(const std::vector<ZipEntry>& files) {
        const std::string name = fmt::format("download{}", ++count_);
        if (GetParam()) return scratch.write(name + ".ZIP", zip_bytes(files));
        for (const ZipEntry& file : files) scratch.write(Path(name) / file.name, file.contents);
        return scratch / name;
    }

    template <class Picture>
    std::string encoded(const char* name, const Picture& picture) {
        write_image(scratch / name, picture);
        return read_file(scratch / name);
    }

    std::string main_model_of(const std::vector<ZipEntry>& files) {
        const Path folder = download(files);
        return find_main_model(folder, context).lexically_relative(folder).string();
    }

    Scratch scratch;
    Warnings warnings;
    LoadContext context{warnings.monitor()};
    std::string obj = "mtllib chair.mtl\nusemtl wood\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n";
    std::string mtl = "newmtl wood\nmap_Kd D:\\work\\wood_color.png\n";
    std::string png = encoded("red.png", Image8({4, 2}, Rgba8(255, 0, 0, 255)));
    std::string hdr = encoded("sky.hdr", Image({8, 4}, vec4(2, 2, 2, 1)));

private:
    int count_ = 0;
};

INSTANTIATE_TEST_SUITE_P(FolderAndZip, Downloads, testing::Bool());

TEST_P(Downloads, OpenSketchfabsNestedUploadWithItsTextures) {
    const Path folder = download({{"source/up.zip", zip_bytes({{"up/chair.obj", obj}, {"up/chair.mtl", mtl}})},
                                  {"textures/wood_color.png", png},
                                  {"textures/wood_rough.png", png},
                                  {"__MACOSX/chair.glb", "junk"}});
    const Scene scene = open_project({folder}, context).scene;
    EXPECT_EQ(count_triangles(scene), 1);
    const TextureMap& map = scene.materials.at(scene.nodes.back().parts.at(0).material).map(Slot::base_color);
    EXPECT_EQ(map.source, folder / "textures/wood_color.png");
    EXPECT_THAT(warnings.lines, IsEmpty());
}

TEST_P(Downloads, ChooseTheMainModelAndNameTheRest) {
    EXPECT_EQ(main_model_of({{"a.obj", "long"}, {"gltf/a.gltf"}, {"a.fbx"}, {"a.blend"}}), "gltf/a.gltf");
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("opening gltf/a.gltf, not a.fbx, a.obj")));
    EXPECT_EQ(main_model_of({{"chair.usda"}, {"geo.usdc", "long"}, {"chair_old.usd", "long"}, {"a/b.usd"}}),
              "chair.usda");
    EXPECT_EQ(main_model_of({{"a.step", "long"}, {"a_LOD1.stl"}}), "a_LOD1.stl");
    EXPECT_EQ(main_model_of({{"a.blend"}, {"export.zip", zip_bytes({{"a.fbx"}})}}), "export.zip/a.fbx");
    EXPECT_EQ(main_model_of({{"a_LOD1.glb", "long"}, {"a_LOD0.fbx"}, {"a_collision.glb"}}), "a_LOD0.fbx");
    EXPECT_EQ(main_model_of({{"rocklod02.glb", "long"}, {"proxy/rock.glb"}, {"lod.fbx"}}), "lod.fbx");
    EXPECT_EQ(main_model_of({{"a.stl", "x"}, {"b.stl", "xx"}, {"parts/c.stl", "xxx"}}), "b.stl");
}

TEST_P(Downloads, KeepTextureSetsThatComeWithOtherFiles) {
    const Path ambient =
        download({{"Bricks_Color.png", png}, {"Bricks_Roughness.png", png}, {"Bricks.usdc"}, {"Bricks.mtlx"}});
    EXPECT_EQ(open_project({ambient}, context).inputs, std::vector<std::string>{"sphere"});
    EXPECT_THAT(warnings.lines, IsEmpty());

    open_project({download({{"textures/a_diff_1k.png", png}, {"a_1k.max"}})}, context);
    open_project({download({{"a_diff.png", png}, {"a_rough.png", png}, {"mesh/ball.obj"}})}, context);
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("without a_1k.max"), HasSubstr("mesh/ball.obj")));
    EXPECT_TRUE(load_material(download({{"a_diff.png", png}, {"a.obj"}})).map(Slot::base_color));
}

TEST_P(Downloads, OpenAsABlendOrUsdFileUnlessThatOnlyHoldsTheirImages) {
    const auto kind_of = [&](const std::vector<std::string>& names) {
        std::vector<ZipEntry> files(names.size());
        std::ranges::transform(names, files.begin(), [](const std::string& name) { return ZipEntry{name, "x"}; });
        return classify_input(download(files));
    };
    for (const std::string file : {"Oak_2k.blend", "Oak_2k.usdc", "Oak_2k.step"}) {
        SCOPED_TRACE(file);
        EXPECT_EQ(kind_of({file, "color.png", "rough.png"}), InputKind::texture_folder);
        EXPECT_EQ(kind_of({"set/" + file, "set/color.png"}), InputKind::texture_folder);
        EXPECT_EQ(kind_of({"scene/" + file, "color.png"}), InputKind::texture_folder);
        EXPECT_EQ(kind_of({file, "textures/oak_diff_2k.png", "textures/oak_nor_2k.exr"}), InputKind::texture_folder);
        EXPECT_EQ(kind_of({file, "textures/color.png", "a.mtlx"}), InputKind::texture_folder);
        EXPECT_EQ(kind_of({file, "color.png", "rough.png", "mesh/ball.obj"}), InputKind::texture_folder);
        EXPECT_EQ(kind_of({file, "sky_1k.hdr", "sky_2k.hdr"}), InputKind::environment);
        EXPECT_EQ(kind_of({file, "loft/loft.ibl"}), InputKind::environment);

        EXPECT_EQ(kind_of({file}), InputKind::model);
        EXPECT_EQ(kind_of({file, "render.png"}), InputKind::model);
        EXPECT_EQ(kind_of({file, "textures/bark_diff.png", "textures/bark_nor.exr"}), InputKind::model);
        EXPECT_EQ(kind_of({"source/" + file, "textures/bark_diff.png"}), InputKind::model);
    }
    open_project({download({{"textures/a_diff_1k.png", png}, {"a_1k.blend"}})}, context);
    EXPECT_THAT(warnings.lines, ElementsAre(testing::ContainsRegex("to open its model, name it: .*a_1k.blend")));

    const Path model = download({{"tree.blend"}, {"textures/bark_diff.png", png}, {"sky.hdr", hdr}});
    EXPECT_EQ(classify_input(model), InputKind::model);
    EXPECT_TRUE(load_material(model).map(Slot::base_color));
    EXPECT_EQ(load_environment(model)->radiance.size(), ivec2(8, 4));
}

TEST_P(Downloads, SayWhyOnlyTheirTexturesShow) {
    for (const std::string upload : {"source/a.rar", "source/a.zip"}) {
        open_project({download({{upload, "PK"}, {"textures/a_diff.png", png}})}, context);
    }
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("unpack it first"), HasSubstr("a.zip: not a zip archive")));
}

TEST_P(Downloads, LightWithAPanoramaOrASiblSet) {
    const Path panorama = download({{"sky/sky.hdr", hdr}, {"sky/sky_tonemapped.png", png}, {"sky.usdc"}});
    const Path set =
        download({{"Loft/Loft.ibl", "[Reflection]\nREFfile=\"SKY.hdr\"\nREFmulti=3"}, {"Loft/sky.hdr", hdr}});
    for (const auto& [folder, radiance] : {std::pair(panorama, 2.0), {set, 6.0}}) {
        EXPECT_EQ(classify_input(folder), InputKind::environment);
        EXPECT_NEAR(load_environment(folder, context)->radiance.at(0, 0).r, radiance, radiance / 128);  // RGBE's step
    }
    EXPECT_THAT(warnings.lines, IsEmpty());
}

TEST_P(Downloads, AreRefusedWithWhatToExportInstead) {
    for (const std::string name : {"a.skp", "a.MAX"}) {
        EXPECT_THAT([&] { open_project({scratch.write(name, "x")}); }, fails_with("glTF"));
        EXPECT_THAT([&] { open_project({download({{"source/" + name}, {"render.png", png}})}); }, fails_with("glTF"));
    }
    EXPECT_THAT([&] { open_project({download({{"readme.txt"}})}); }, fails_with("holds no model"));
    EXPECT_THAT([&] { open_project({download({{"cut.zip", "PK"}})}); }, fails_with("cut.zip: not a zip archive"));
}

TEST_P(Downloads, AreSavedInSceneFilesAndOpenedAgain) {
    const Path folder = download({{"chair.obj", obj}, {"chair.mtl", mtl}, {"wood_color.png", png}, {"r.png", png}});
    Project project = open_project({folder});
    project.scene.materials[0].map(Slot::roughness) = load_map(folder / "r.png", Slot::roughness);
    save_project(project, scratch / "scenes/a.json");
    EXPECT_THAT(read_file(scratch / "scenes/a.json"), HasSubstr("\"../" + folder.filename().string() + "/r.png\""));
    const Scene again = open_project({scratch / "scenes/a.json"}).scene;
    EXPECT_EQ(count_triangles(again), 1);
    EXPECT_EQ(*again.materials[0].map(Slot::roughness).image, *project.scene.materials[0].map(Slot::roughness).image);
}

TEST(TurnedPanoramas, ComeOutUpright) {
    const Scratch scratch;
    // The bright quarter is at the top left once upright. Of each orientation, where that is stored.
    const ivec2 corners[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}, {0, 1}, {1, 1}, {1, 0}};
    for (int orientation = 1; orientation <= 8; ++orientation) {
        Image8 stored(orientation < 5 ? ivec2(64, 32) : ivec2(32, 64));
        for (int y = 0; y < stored.height; ++y) {
            for (int x = 0; x < stored.width; ++x) {
                stored.at(x, y) = {vec3(2 * ivec2(x, y) / stored.size() == corners[orientation - 1] ? 255 : 0), 255};
            }
        }
        write_image(scratch / "a.jpg", stored);
        std::string exif(
            "\xff\xe1\0\x22"
            "Exif\0\0II*\0",
            14);
        append_numbers<std::uint16_t>(exif, 8, 0, 1, 0x112, 3, 1, 0, orientation, 0, 0, 0);
        const Image sky =
            load_environment(scratch.write("b.jpg", read_file(scratch / "a.jpg").insert(2, exif)))->radiance;
        ASSERT_EQ(sky.size(), ivec2(64, 32));
        EXPECT_GT(sky.at(16, 8).r, 0.9) << orientation;
        EXPECT_LT(sky.at(48, 8).r + sky.at(16, 24).r, 0.1) << orientation;
    }
}

TEST(Panoramas, AGainMapBrightensAJpeg) {
    const Scratch scratch;
    write_image(scratch / "white.jpg", Image8({16, 8}, Rgba8(255)));
    write_image(scratch / "gains.jpg", Image8({4, 2}, Rgba8(51, 51, 51, 255)));
    std::string iso("urn:iso:std:iso:ts:21496:-1\0\0\0\0\0\0", 33);
    for (const int numerator : {0, 5, 0, 5, 1, 0, 0}) iso += std::string{0, 0, 0, char(numerator), 0, 0, 0, 1};
    const std::pair<std::string, vec3> notes[] = {
        {iso, vec3(2)},
        {R"(hdrgm:GainMapMax="10" hdrgm:OffsetSDR="0" hdrgm:OffsetHDR="1")", vec3(3)},
        {"<hdrgm:GainMapMax><rdf:li>5</rdf:li><rdf:li>0</rdf:li><rdf:li>0</rdf:li></hdrgm:GainMapMax>",
         {2 + 1.0F / 64, 1, 1}}};
    for (int i = 0; const auto& [note, light] : notes) {
        const std::string segment = std::string{'\xff', '\xe2', 0, char(note.size() + 2)} + note;
        const Path file =
            scratch.write(fmt::format("{}.jpg", ++i),
                          read_file(scratch / "white.jpg") + read_file(scratch / "gains.jpg").insert(2, segment));
        EXPECT_LT(glm::distance(vec3(load_environment(file)->radiance.at(8, 4)), light), 0.01F) << i;
    }
}

}  // namespace
}  // namespace burnish
