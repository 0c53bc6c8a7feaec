#include "content/named_edits.hpp"

#include "content/project.hpp"
#include "image/codecs.hpp"
#include "scene/staging/stage.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

// A car of paint and glass, and a bike of the same paint with a wire.
class NamedEdits : public testing::Test {
protected:
    NamedEdits() {
        write_image(scratch / "livery.png", Image8({2, 2}, {0, 255, 0, 255}));
        scratch.write("m.mtl", "newmtl Car paint\nKd 1 1 1\nNs 250\nmap_Kd livery.png\nnewmtl a=b\nKd 0 0 1\n");
        project = open_project({scratch.write("m.obj",
                                              "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvt 0 0\n"
                                              "o car\nusemtl Car paint\nf 1/1 2/1 3/1\nusemtl a=b\nf 1 2 4\n"
                                              "o bike\nusemtl Car paint\nf 1/1 3/1 4/1\nl 2 4\n")});
    }

    // The materials of an object's triangles, once the project has been through a scene file.
    std::vector<Material> worn_by(const std::string& object) const {
        const Project back = parse_scene(format_scene(project, scratch / "s.json"), scratch / "s.json");
        const Stage stage = stage_scene(back.scene, {.lines = false});
        std::vector<Material> worn;
        for (const Instance& instance : stage.instances) {
            if (back.scene.nodes[instance.node].name == object) worn.push_back(stage.materials[instance.material]);
        }
        return worn;
    }

    Scratch scratch;
    Project project;
};

TEST_F(NamedEdits, AMaterialKeepsItsNameUnderAPreset) {
    apply_material(project.scene, "a=b=silver");
    apply_material(project.scene, "a=b=gold");
    const std::vector<Material> car = worn_by("car");
    EXPECT_EQ(car.at(0).source, "");
    EXPECT_EQ(car.at(1).source, "gold");
    EXPECT_EQ(car.at(1).name, "a=b");
}

TEST_F(NamedEdits, AColourReplacesTheBaseColourAlone) {
    Material expected = worn_by("bike").at(0);
    apply_material(project.scene, "bike=#ff0000");
    expected.base_color = {1, 0, 0};
    expected.map(Slot::base_color) = {};
    EXPECT_TRUE(worn_by("bike").at(0) == expected);
    EXPECT_TRUE(worn_by("car").at(0).map(Slot::base_color));

    for (Material& material : project.scene.materials) material.alpha_mode = AlphaMode::mask;
    apply_material(project.scene, "Car paint=0,0.5,0");
    const Material cut_out = worn_by("car").at(0);
    EXPECT_EQ(cut_out.base_color, vec3(0, 0.5, 0));
    EXPECT_TRUE(cut_out.map(Slot::opacity) && cut_out.map(Slot::opacity).channel == 3);
    EXPECT_THAT([&] { apply_material(project.scene, "car=#12"); }, fails_with("is not a colour"));
}

TEST_F(NamedEdits, HideSurfacesObjectsAndLights) {
    project.scene.lights = {{.name = "lamp"}, {.name = "sun"}};
    hide_named(project.scene, "a=b");
    hide_named(project.scene, "lamp");
    EXPECT_EQ(worn_by("car").size(), 1);
    EXPECT_EQ(worn_by("bike").size(), 1);
    hide_named(project.scene, "bike");
    EXPECT_EQ(worn_by("bike").size(), 0);
    EXPECT_EQ(stage_scene(project.scene, {}).lights.size(), 1);
}

TEST_F(NamedEdits, AWrongNameGetsTheNearest) {
    EXPECT_THAT([&] { hide_named(project.scene, "paint"); }, fails_with("did you mean 'Car paint'?"));
    EXPECT_THAT([&] { apply_material(project.scene, "bar=gold"); }, fails_with("did you mean 'car'"));
    EXPECT_THAT([&] { hide_named(project.scene, "zzzzzz"); }, fails_with("burnish info"));
}

TEST_F(NamedEdits, LinesAndTheFilesLightsSwitchOff) {
    EXPECT_EQ(stage_scene(project.scene, {}).instances.size(),
              stage_scene(project.scene, {.lines = false}).instances.size() + 1);
    Scene room = open_project({"box-room"}).scene;
    ASSERT_FALSE(room.lights.empty());
    room.lights.push_back({.name = "mine"});
    EXPECT_THAT(stage_scene(room, {.file_lights = false}).lights,
                testing::ElementsAre(testing::Field(&Light::name, "mine")));
}

TEST_F(NamedEdits, AddedModelsAndCopiesKeepTheirEditsInAFile) {
    apply_material(project.scene, "bike=gold");
    project.scene.lights.push_back({.name = "mine"});
    const int room = add_input(project, "box-room", load_geometry("box-room"));
    const int copy = add_copy(project, room);
    project.scene.nodes[copy].transform.translation = {9, 0, 0};
    project.scene.nodes[room].removed = true;
    project.scene.lights.erase(project.scene.lights.begin());
    EXPECT_EQ(worn_by("bike").at(0).source, "gold");

    const Project back = reload_project(project);
    EXPECT_TRUE(back.scene.nodes == project.scene.nodes && back.scene.lights == project.scene.lights);
    EXPECT_TRUE(back.additions == project.additions);
    const Stage alone = stage_scene(load_geometry("box-room"), {});
    const Stage stage = stage_scene(back.scene, {});
    EXPECT_FLOAT_EQ(stage.bounds.max.x, alone.bounds.max.x + 9);
    EXPECT_FLOAT_EQ(stage.bounds.min.x, 0);
    EXPECT_FLOAT_EQ(stage.lights.at(0).position.x, alone.lights.at(0).position.x + 9);
}

TEST_F(NamedEdits, AWrittenFilePlacesObjectsAndTheCamera) {
    const auto open = [&](const std::string& rest) {
        return parse_scene(R"({"version": 1, "inputs": ["cube"], )" + rest + "}", scratch / "s.json");
    };
    const Project two = open(R"("added_objects": [{"copy": "cube", "translation": [4, 0, 0]}],
                                "settings": {"eye": [0, 0, 9], "target": [0, 1, 0]})");
    EXPECT_EQ(two.scene.nodes.at(1).name, "cube 2");
    EXPECT_EQ(stage_scene(two.scene, {}).bounds.max.x, 5);
    EXPECT_TRUE(two.settings.camera.use_eye && two.settings.camera.use_target);
    EXPECT_THAT([&] { open(R"("added_objects": [{}])"); }, fails_with("either an input or"));
}

}  // namespace
}  // namespace burnish
