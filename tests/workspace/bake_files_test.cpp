#include <nlohmann/json.hpp>

#include "image/codecs.hpp"
#include "support/scratch.hpp"
#include "workspace/bake/bake.hpp"

namespace burnish {
namespace {

class BakeFolder : public testing::Test {
protected:
    // Black, but for one texel on the horizon at +X, under which a white surface shows pi / 2.
    std::string sun() const {
        Image sky({1024, 512}, vec4(0, 0, 0, 1));
        sky.at(512, 256) = {vec3(131072), 1};
        write_image(scratch / "sun.hdr", sky);
        return (scratch / "sun.hdr").string();
    }
    nlohmann::json bake(const std::string& environment, const BakeOptions& options) const {
        Workspace workspace;
        bake_environment(workspace, environment, folder, options);
        return nlohmann::json::parse(read_file(folder / "manifest.json"));
    }
    float middle_of(const std::string& file) const {
        const Image face = read_image(folder / file);
        return face.at(face.width / 2, face.height / 2).g;
    }

    Scratch scratch;
    Path folder = scratch / "maps";
};

TEST_F(BakeFolder, TheManifestListsExactlyTheFilesInEveryFormat) {
    for (const std::string& format : bake_formats()) {
        folder = scratch / format;
        const nlohmann::json manifest = bake("white", {.size = 16, .format = format});
        std::vector<Path> listed{folder / "manifest.json"};
        for (const char* map : {"sky", "irradiance", "prefiltered", "brdf"}) {
            for (const auto& file : manifest.at(map).at("files")) listed.push_back(folder / file.get<std::string>());
        }
        EXPECT_THAT(list_folder(folder), testing::UnorderedElementsAreArray(listed));
        EXPECT_EQ(manifest["prefiltered"]["roughness"].size(), manifest["prefiltered"]["levels"].get<std::size_t>());
        EXPECT_NEAR(manifest["spherical_harmonics"]["coefficients"][0][0].get<float>() * 0.282095, 1, 0.005);
    }
}

TEST_F(BakeFolder, TheMapsHoldASunsWholeEnergy) {
    const nlohmann::json manifest = bake(sun(), {.size = 32, .format = "exr"});
    EXPECT_TRUE(manifest.at("key_lights").empty());
    EXPECT_NEAR(middle_of("irradiance_px.exr"), pi / 2, 0.03);
    EXPECT_NEAR(middle_of("irradiance_nx.exr"), 0, 0.001);
    for (const std::string map : {"sky", "prefiltered_m0"}) {
        const Image face = read_image(folder / (map + "_px.exr"));
        float sum = 0;
        for (const vec4 texel : face.texels) sum += texel.g;
        EXPECT_NEAR(sum * square(2.0F / 32) / pi, pi / 2, 0.05) << map;  // the solid angle of a central texel
    }
}

TEST_F(BakeFolder, AKeyLightLeavesTheMapsButNotTheSky) {
    const nlohmann::json manifest = bake(sun(), {.size = 32, .format = "exr", .key_lights = 1});
    ASSERT_EQ(manifest.at("key_lights").size(), 1U);
    EXPECT_NEAR(manifest["key_lights"][0]["direction"][0].get<float>(), 1, 0.001);
    EXPECT_NEAR(manifest["key_lights"][0]["irradiance"][1].get<float>() / pi, pi / 2, 0.02);
    EXPECT_LT(middle_of("irradiance_px.exr"), 0.01);
    EXPECT_GT(middle_of("sky_px.exr"), 1);
}

TEST_F(BakeFolder, ABadRequestWritesNothing) {
    EXPECT_THROW(bake("white", {.size = 100}), UsageError);
    EXPECT_THROW(bake("white", {.format = "png"}), UsageError);
    EXPECT_THAT([&] { bake("absent.hdr", {}); }, fails_with("absent.hdr"));
    EXPECT_FALSE(path_exists(folder));
}

TEST_F(BakeFolder, AnEarlierBakeIsReplacedWholeOrNotAtAll) {
    scratch.write("maps/notes.txt", "mine");
    bake("white", {.size = 16, .format = "dds"});
    create_directory(folder / "brdf.ktx2");
    const std::vector<Path> before = list_folder(folder);
    EXPECT_THAT([&] { bake("white", {.size = 16}); }, fails_with("brdf.ktx2"));
    EXPECT_EQ(list_folder(folder), before);

    remove(folder / "brdf.ktx2");
    bake("white", {.size = 16});
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) names.push_back(entry.path().filename());
    EXPECT_THAT(names, testing::UnorderedElementsAre("notes.txt", "manifest.json", "sky.ktx2", "irradiance.ktx2",
                                                     "prefiltered.ktx2", "brdf.ktx2"));
}

}  // namespace
}  // namespace burnish
