#include "io/scene_file/scene_file.hpp"

#include <rapidcheck.h>

#include "content/materials.hpp"
#include "content/project.hpp"
#include "core/limits.hpp"
#include "core/resources.hpp"
#include "image/codecs.hpp"
#include "io/textures/texture_set.hpp"
#include "support/paths.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

using testing::HasSubstr;

// A folder with a model of two objects, whose first material has a map.
class SceneFile : public testing::Test {
protected:
    SceneFile() {
        write_model("Left", "Right");
        scratch.write("work/pair.mtl", "newmtl Red\nKd 1 0 0\nmap_Kd red.png\nnewmtl Blue\nKd 0 0 1\n");
        write_image(scratch / "work/red.png", Image8({2, 2}, {255, 0, 0, 255}));
        write_image(scratch / "work/maps/slate_albedo.png", Image8({2, 2}, {10, 20, 30, 255}));
        write_image(scratch / "work/maps/slate_gloss.png", Image8({2, 2}, {200, 200, 200, 255}));
        project = open_project({scratch / "work/pair.obj"});
    }

    void write_model(const std::string& first, const std::string& second) const {
        scratch.write("work/pair.obj", "mtllib pair.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\no " + first +
                                           "\nusemtl Red\nf 1/1 2/1 3/1\no " + second + "\nusemtl Blue\nf 3 2 1\n");
    }

    static Node& node(Project& of, std::string_view name) {
        return of.scene.nodes.at(std::ranges::find(of.scene.nodes, name, &Node::name) - of.scene.nodes.begin());
    }

    static Material& material(Project& of, std::string_view name) {
        return of.scene.materials[node(of, name).parts[0].material];
    }

    static int index(Project& of, std::string_view name) { return int(&node(of, name) - of.scene.nodes.data()); }

    Project save_and_open() const {
        save_project(project, scratch / "work/scene.json");
        return open_project({scratch / "work/scene.json"});
    }

    auto opening(const std::string& text) const {
        return [file = scratch.write("work/bad.json", text)] { open_project({file}); };
    }

    Scratch scratch;
    Project project;
};

TEST_F(SceneFile, NamesAnObjsObjectsAndItsGroups) {
    scratch.write("work/og.obj",
                  "mtllib pair.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\no A\ng shared\nusemtl Red\nf 1 2 3\n"
                  "o B\ng shared\nf 1 2 3\nusemtl Blue\nf 1 2 3\ng \x83\x41\nf 1 2 3\n");
    const auto sources = [&](const std::string& edit) {
        const std::string text = R"({"version": 1, "inputs": ["og.obj"], "nodes": [)" + edit + "]}";
        const Scene scene = open_project({scratch.write("work/og.json", text)}).scene;
        std::string list;
        for (const Node& each : scene.nodes) {
            for (const Part& part : each.parts) list += part.alias + "=" + scene.materials[part.material].source + " ";
        }
        return list;
    };
    EXPECT_EQ(sources(R"({"name": "B", "material": "gold"})"), "A= B=gold B=gold B=gold ");
    // As version 1.0 saves them: a part for each material, and Shift-JIS read as Windows-1252.
    EXPECT_EQ(sources(R"({"name": "shared", "index": 0, "parts": ["gold", null]})"), "A=gold B= B=gold B= ");
    EXPECT_EQ(sources(R"({"name": "ƒA", "index": 1, "material": "gold"})"), "A= B= B= B=gold ");
}

TEST_F(SceneFile, ThatSetsExposureAndDistanceGetsNoGuessOnTop) {
    const auto pose = [&](const std::string& settings) {
        const std::string text = R"({"version": 1, "inputs": ["pair.obj"], "settings": {)" + settings + "}}";
        return open_project({scratch.write("work/own.json", text)}).settings.pose;
    };
    EXPECT_TRUE(pose("").scale_lights && pose("").frame_subject);
    EXPECT_FALSE(pose(R"("exposure": 0)").scale_lights);
    EXPECT_FALSE(pose(R"("distance": 0)").frame_subject);
    EXPECT_EQ(save_and_open().settings.pose, project.settings.pose);
}

template <class T>
T any_in_range(const FieldInfo& field) {
    if constexpr (std::is_same_v<T, std::string>) {
        return field.hint == Hint::file ? "" : *rc::gen::element<std::string>("", "a \"b\" \\ {}", "Größe\n");
    } else if constexpr (std::is_same_v<T, bool>) {
        return *rc::gen::arbitrary<bool>();
    } else if constexpr (std::is_arithmetic_v<T>) {
        const double low = field.choices.empty() ? std::max(field.min, -1e7) : 0;
        const double high = field.choices.empty() ? std::min(field.max, 1e7) : double(field.choices.size()) - 1;
        return T(low + (high - low) * *rc::gen::resize(100, rc::gen::inRange(0, 9974)) / 9973);
    } else {
        T vector;
        for (int i = 0; i < T::length(); ++i) vector[i] = any_in_range<typename T::value_type>(field);
        return vector;
    }
}

template <class Owner>
void scramble_fields(const Fields<Owner>& fields, Owner& owner) {
    for (const Field<Owner>& field : fields) {
        if (*rc::gen::arbitrary<bool>()) continue;
        field.set(owner,
                  std::visit([&]<class T>(const T&) { return Value(any_in_range<T>(field)); }, field.default_value));
    }
}

TEST_F(SceneFile, EveryFieldComesBackExactly) {
    EXPECT_TRUE(rc::check([&] {
        Project edited = project;
        scramble_fields(settings_fields(), edited.settings);
        scramble_fields(material_fields(), material(edited, "Right"));
        scramble_fields(light_fields(), edited.scene.lights.emplace_back());
        const FieldInfo unbounded;
        node(edited, "Left").visible = *rc::gen::arbitrary<bool>();
        node(edited, "Left").transform = {any_in_range<dvec3>(unbounded), vec4(any_in_range<vec3>(unbounded), 1),
                                          any_in_range<vec3>(unbounded)};

        Project back = parse_scene(format_scene(edited, scratch / "a.json"), scratch / "a.json");
        RC_ASSERT(bool(back.settings == edited.settings));
        RC_ASSERT(bool(back.scene.nodes == edited.scene.nodes));
        RC_ASSERT(bool(back.scene.lights == edited.scene.lights));
        RC_ASSERT(bool(material(back, "Right") == material(edited, "Right")));
    }));
}

TEST_F(SceneFile, DamagedTextOpensOrSaysWhere) {
    assign_material(project.scene, index(project, "Left"), load_material("gold"));
    project.scene.lights.push_back({.name = "lamp", .node = 0});
    const std::string whole = format_scene(project, scratch / "a.json");
    EXPECT_TRUE(rc::check([&] {
        std::string text = whole;
        text.replace(*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, text.size())), *rc::gen::inRange(0, 12),
                     *rc::gen::element<std::string>("", "null", "[", "}", "\"", "-1", "1e99", "/*", "{}", "\\u0000"));
        try {
            parse_scene(text, scratch / "a.json");
        } catch (const Error& error) {
            RC_ASSERT(testing::Value(error.what(), testing::ContainsRegex("a\\.json:[0-9]+:[0-9]+: ")));
        }
    }));
}

TEST_F(SceneFile, KeepsPresetsFoldersAndMapsWhenItsFolderMoves) {
    write_image(scratch / "work/sky.hdr", Image({8, 4}, vec4(1)));
    project.settings.environment.name = scratch / "work/sky.hdr";
    const TextureMap own_map = material(project, "Left").map(Slot::base_color);
    assign_material(project.scene, index(project, "Left"), load_material("gold"));
    material(project, "Left").roughness = 0.7F;
    material(project, "Left").map(Slot::emission) = own_map;
    material(project, "Left").map(Slot::roughness) = load_map(scratch / "work/maps/slate_gloss.png", Slot::roughness);
    assign_material(project.scene, index(project, "Right"), load_material(scratch / "work/maps"));
    material(project, "Right").map(Slot::roughness) = {};
    save_project(project, scratch / "work/scenes/scene.json");
    EXPECT_THAT(read_file(scratch / "work/scenes/scene.json"), testing::Not(HasSubstr(scratch.path().string())));

    rename(scratch / "work", scratch / "moved");
    Project back = open_project({scratch / "moved/scenes/scene.json"});
    EXPECT_TRUE(equivalent(Path(back.settings.environment.name), scratch / "moved/sky.hdr"));
    EXPECT_EQ(material(back, "Left").source, "gold");
    EXPECT_EQ(material(back, "Left").metallic, 1);
    EXPECT_EQ(material(back, "Left").roughness, 0.7F);
    EXPECT_EQ(*material(back, "Left").map(Slot::emission).image, *own_map.image);
    EXPECT_EQ(material(back, "Left").map(Slot::roughness).image->at(0, 0).r, 255 - 200);
    EXPECT_EQ(material(back, "Right").map(Slot::base_color).image->at(0, 0).b, 30);
    EXPECT_FALSE(material(back, "Right").map(Slot::roughness));
}

TEST_F(SceneFile, KeepsLightsAddedRemovedAndChangedInOrder) {
    project = open_project({"box-room"});
    ASSERT_GE(project.scene.lights.size(), 3);
    project.scene.lights.push_back(project.scene.lights.front());
    project.scene.lights.back().imported = false;
    project.scene.lights.erase(project.scene.lights.begin());
    project.scene.lights.front().intensity = 123;
    EXPECT_TRUE(save_and_open().scene.lights == project.scene.lights);
}

TEST_F(SceneFile, ReloadingFollowsNamesAndWarnsOfWhatHasGone) {
    node(project, "Left").visible = false;
    node(project, "Right").transform.scale = vec3(2);
    project.settings.post.exposure = 3;
    write_model("Other", "Left");
    Warnings warnings;
    Project fresh = reload_project(project, {warnings.monitor()});
    EXPECT_FALSE(node(fresh, "Left").visible);
    EXPECT_TRUE(node(fresh, "Other").visible);
    EXPECT_EQ(node(fresh, "Left").transform.scale, vec3(1));
    EXPECT_EQ(fresh.settings.post.exposure, 3);
    EXPECT_THAT(warnings.lines, testing::ElementsAre(HasSubstr("'Right'")));
}

TEST_F(SceneFile, MistakesGetTheirPlaceAndASuggestion) {
    const std::string head = "{\"version\": 1, \"inputs\": [\"cube\"], // é\n";
    const std::pair<std::string, std::string> cases[] = {
        {R"( "settings": {"exposur": 1}})", "2:15: unknown key 'exposur'; did you mean 'exposure'?"},
        {R"("settings": {"fov": 20, /* */ "tonemap": "acs"}})", "2:31: tonemap: 'acs' is not one of"},
        {R"("settings": {"fov": 200}})", "2:14: fov: '200' is not between"},
        {R"("settings": {"orbit": [1, "é", 2]}})", "2:27: expected a number"},
        {R"("settings": {"fov": 20 "time": 1}})", "2:24: not valid JSON"},
        {R"("settings": {"fov": 20,}})", "remove the comma"},
        {R"("settings": {"fov": 20, "fov": 30}})", "2:25: 'fov' is given twice"},
        {R"("nodes": [{"name": "cub"}]})", "2:12: there is no node 'cub'; did you mean 'cube'?"},
        {R"("nodes": [{"index": 0, "material": "goldd"}]})", "did you mean 'gold'?"},
        {R"("nodes": [{"index": 0}, {"index": 7}]})", "2:25: needs the name of a node"},
        {R"("nodes": )" + std::string(100'000, '['), "nested too deeply"},
    };
    for (const auto& [text, message] : cases) EXPECT_THAT(opening(head + text), fails_with(message));
    EXPECT_THAT(opening(R"({"version": 1, "inputs": ["bad.json"]})"), fails_with("1:27: expected a model"));
}

TEST_F(SceneFile, RefusesANewerVersionAndAHugeFile) {
    EXPECT_THAT(opening(R"({"version": 2, "novelty": 1})"), fails_with("version 2, from a newer Burnish"));
    const auto open_huge = opening("");
    resize_file(scratch / "work/bad.json", limits::scene_file_bytes + 1);
    EXPECT_THAT(open_huge, fails_with("over the limit"));
}

TEST_F(SceneFile, CannotReachOutOfItsConfinement) {
    write_image(scratch / "secret.png", Image8({1, 1}));
    create_symlink(scratch / "secret.png", scratch / "work/link.png");
    for (const std::string name : {"../secret.png", "link.png"}) {
        const Path file = scratch.write("work/s.json", R"({"version": 1, "inputs": ["cube"], "materials": )"
                                                       R"([{"index": 0, "maps": {"base_color": ")" +
                                                           name + "\"}}]}");
        EXPECT_NO_THROW(open_project({file}));
        EXPECT_THAT([&] { open_project({file}, {.confine = scratch / "work"}); }, fails_with("confined"));
    }
}

TEST_F(SceneFile, OnlyALoneModelStandsOnTheGround) {
    EXPECT_TRUE(project.settings.transport.ground);
    EXPECT_FALSE(open_project({scratch / "work/pair.obj", "cube"}).settings.transport.ground);
}

// The stored file is never to be edited: it stands for those that users have.
TEST(StoredScene, VersionOneOpensForGood) {
    const Project project = open_project({source_folder() / "tests/io/data/scene-v1/scene.json"});
    const Scene& scene = project.scene;
    EXPECT_EQ(project.settings.environment.name, "white");
    EXPECT_EQ(project.settings.background.color, vec3(0.25, 0.5, 1));
    EXPECT_EQ(project.settings.pose.up, UpAxis::minus_z);
    EXPECT_EQ(project.settings.split.shading.model, Model::oren_nayar);
    EXPECT_FALSE(project.settings.post.bloom);

    const Node& wedge = scene.nodes.at(scene.nodes.size() - 2);
    const Material& paint = scene.materials[wedge.parts.at(0).material];
    EXPECT_FALSE(wedge.visible);
    EXPECT_EQ(paint.roughness, 0.125F);
    EXPECT_EQ(paint.map(Slot::base_color).wrap_u, Wrap::mirror);
    EXPECT_EQ(paint.map(Slot::base_color).image->at(0, 0), Rgba8(51, 102, 153, 255));

    const Node& sphere = scene.nodes.back();
    EXPECT_TRUE(sphere.transform == (Transform{{1, 2, 3}, {0, 1, 0, 0}, vec3(2)}));
    EXPECT_EQ(scene.materials[sphere.parts[0].material].metallic, 1);
    EXPECT_EQ(scene.materials[sphere.parts[0].material].roughness, 0.75F);
    EXPECT_EQ(scene.lights.back().type, LightType::spot);
    EXPECT_EQ(&scene.nodes.at(scene.lights.back().node), &sphere);
}

TEST(StoredScene, TheBundledExampleOpens) {
    EXPECT_EQ(open_project({resource_folder() / "scenes/two-metals.json"}).scene.lights.back().name, "rim");
}

}  // namespace
}  // namespace burnish
