#include "io/model_fixture.hpp"

namespace burnish {
namespace {

class Guesses : public ModelTest {
protected:
    std::vector<std::string> shown(const std::vector<std::string>& names, bool guess = true) {
        std::string text = corners;
        for (const std::string& name : names) text += "o " + name + "\nf 1 2 3\n";
        const Scene scene = load("m.obj", text);
        const Stage stage = stage_scene(scene, {.guess = guess});
        EXPECT_EQ(stage.guesses.empty(), stage.instances.size() == names.size());
        std::vector<std::string> drawn(stage.instances.size());
        std::ranges::transform(stage.instances, drawn.begin(),
                               [&](const Instance& each) { return scene.nodes[each.node].name; });
        return drawn;
    }

    const std::string corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n";
    const std::string face = corners + "f 1/1 2/1 3/1\n";
};

TEST_F(Guesses, CollidersAndCoarserLevelsAreHidden) {
    using testing::ElementsAre;
    const std::vector<std::string> names = {"rock_LOD1", "rock_LOD0", "UCX_rock_00",
                                            "tree_lod2", "tree_lod3", "ski_lodge"};
    EXPECT_THAT(shown(names), ElementsAre("rock_LOD0", "tree_lod2", "ski_lodge"));
    EXPECT_THAT(shown({"a_LOD0", "a_LOD0001", "a_LOD1001"}), ElementsAre("a_LOD0", "a_LOD0001"));
    EXPECT_EQ(shown(names, false), names);
    EXPECT_THAT(shown({"UCX_rock_00"}), ElementsAre("UCX_rock_00"));
}

TEST_F(Guesses, SomeProgramsWriteDisplayColours) {
    const auto grey = [&](const std::string& program, bool guess) {
        scratch.write("m.mtl", "# Exported from " + program + "\nnewmtl a\nKd 0.5 0.5 0.5\n");
        return stage_scene(load("m.obj", "mtllib m.mtl\n" + face), {.guess = guess}).materials.at(0).base_color.g;
    };
    EXPECT_NEAR(grey("SketchUp", true), 0.214, 0.001);
    EXPECT_EQ(grey("SketchUp", false), 0.5F);
    EXPECT_EQ(grey("Maya", true), 0.5F);  // and the library's one material needs no usemtl
}

TEST_F(Guesses, ALonePictureIsTheTextureOfAnObjWithNoMaterials) {
    write_swatch("m.png", {9, 9, 9, 255});
    write_swatch("m.jpg", {9, 9, 9, 255});
    EXPECT_FALSE(load("m.obj", face).materials.at(0).map(Slot::base_color)) << "our own renders are no textures";
    scratch.write("scan.tga", std::string("\0\0\2\0\0\0\0\0\0\0\0\0\1\0\1\0\x18\0\1\2\3", 21));
    const Scene scene = load("m.obj", face);
    EXPECT_TRUE(scene.materials.at(0).map(Slot::base_color));
    EXPECT_THAT(stage_scene(scene, {}).guesses, testing::ElementsAre(testing::HasSubstr("scan.tga")));
    EXPECT_FALSE(stage_scene(scene, {.guess = false}).materials.at(0).map(Slot::base_color));
    EXPECT_FALSE(load("other.obj", face).materials.at(0).map(Slot::base_color)) << "it may be either model's";
}

}  // namespace
}  // namespace burnish
