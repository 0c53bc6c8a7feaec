#include <burnish/burnish.hpp>
#include <nlohmann/json.hpp>

#include "cli/commands/batch_line.hpp"
#include "cli/commands/bench.hpp"
#include "cli/commands/render.hpp"
#include "image/codecs.hpp"
#include "support/scratch.hpp"
#include "viewer/document/document.hpp"
#include "viewer/waiting.hpp"

// Every way to ask for a picture must arrive at the same shot.
namespace burnish {
namespace {

// By value, as each front has objects of its own.
void expect_same_shot(const char* front, const Shot& shot, const Shot& wanted) {
    SCOPED_TRACE(front);
    for (const Field<Settings>& field : settings_fields())
        EXPECT_EQ(format_value(field, field.get(shot.settings)), format_value(field, field.get(wanted.settings)))
            << field.name;
    EXPECT_TRUE(shot.environment->radiance == wanted.environment->radiance);
    EXPECT_TRUE(
        std::ranges::equal(shot.stage->instances, wanted.stage->instances, {}, &Instance::bounds, &Instance::bounds));
    EXPECT_TRUE(find_viewpoint(*shot.stage, shot.settings) == find_viewpoint(*wanted.stage, wanted.settings));
    const auto table = [](const Shot& s) { return s.assets.lut ? s.assets.lut->entries : std::vector<vec4>(); };
    const auto backplate = [](const Shot& s) { return s.assets.backplate ? *s.assets.backplate : Image8(); };
    EXPECT_TRUE(table(shot) == table(wanted) && backplate(shot) == backplate(wanted));
}

class Fronts : public testing::Test {
protected:
    Fronts() {
        setenv("XDG_STATE_HOME", (scratch / "state").c_str(), 1);
        write_image(scratch / "sky.hdr", Image({8, 4}, vec4(4)));
        write_image(scratch / "wall.png", Image8({2, 2}, {200, 90, 40, 255}));
        scratch.write("invert.cube", "LUT_3D_SIZE 2\n1 1 1\n0 1 1\n1 0 1\n0 0 1\n1 1 0\n0 1 0\n1 0 0\n0 0 0\n");
        const std::array<float, 9> corners{0, 0, 0, 1, 0, 0, 0, 1, 0};
        scratch.write("corners.bin", {reinterpret_cast<const char*>(corners.data()), sizeof corners});
    }

    // One that is not the default.
    std::string other_value(const Field<Settings>& field) const {
        const std::map<std::string, std::string> special{{"env", scratch / "sky.hdr"},
                                                         {"backplate", scratch / "wall.png"},
                                                         {"lut", scratch / "invert.cube"},
                                                         {"brdf_file", scratch / "mine.glsl"},
                                                         {"split_brdf_file", scratch / "mine.glsl"},
                                                         {"variant", "red"},
                                                         {"camera", "0"},
                                                         {"animation", "-1"},
                                                         {"msaa", "2"}};
        if (special.contains(field.name)) return special.at(field.name);
        const Value usual = field.get(open_project({model}).settings);
        if (!field.choices.empty()) return field.choices[(std::get<int>(usual) + 1) % field.choices.size()];
        const auto change = [&]<class T>(const T& value) -> Value {
            if constexpr (std::is_same_v<T, bool>) {
                return !value;
            } else if constexpr (std::is_same_v<T, std::string>) {
                fail("the test needs a value for {}", field.name);
            } else {
                const T high(std::clamp(3.0, field.min, field.max));
                return value == high ? T(field.min) : high;
            }
        };
        return format_value(field, std::visit(change, usual));
    }

    Shot shot_of(const Request& request) { return workspace.compose(workspace.load(request)); }

    // The window gives the picture its size.
    static Shot viewer_shot(const Request& request, ivec2 size) {
        Document document({.open = [&](const LoadContext& context) { return open_request(request, context); }}, [] {});
        wait_until("the loads to end", [&] {
            document.update(size, false);
            return !document.progress();
        });
        return document.shot();
    }

    void expect_agreement(const std::vector<Assignment>& options) {
        SCOPED_TRACE(options.back().name);
        const Request request{{model}, options};
        const Shot wanted = shot_of(request);

        std::vector<std::string> words{model};
        std::vector<std::string> set_words{model};
        nlohmann::json line{{"input", model}};
        session.load(model);
        for (const auto& [name, value] : options) {
            words.insert(words.end(), {"--" + option_name(name), value});
            set_words.insert(set_words.end(), {"--set", fmt::format("{}={}", name, value)});
            line[name] = value;
            session.set(name, value);
        }
        expect_same_shot("command line", shot_of(parse_arguments(render_command(), words).request()), wanted);
        expect_same_shot("--set", shot_of(parse_arguments(render_command(), set_words).request()), wanted);
        expect_same_shot("batch", shot_of(job_arguments(JsonValue::parse(line.dump(), {})).request()), wanted);
        expect_same_shot("sheet", workspace.compose(vary_project(open_project({model}), {{model}}, options, {})),
                         wanted);
        expect_same_shot("bench", BenchShots(workspace, workspace.load(request), false).next(), wanted);
        expect_same_shot("viewer", viewer_shot(request, wanted.size()), wanted);
        session.save(scratch / "saved.json");
        expect_same_shot("library, through a scene file", shot_of({{scratch / "saved.json"}}), wanted);
    }

    Scratch scratch;
    std::string model = scratch.write("model.gltf", R"({"asset": {"version": "2.0"},
        "extensions": {"KHR_materials_variants": {"variants": [{"name": "red"}]}},
        "buffers": [{"uri": "corners.bin", "byteLength": 36}], "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "cameras": [{"type": "perspective", "perspective": {"yfov": 1, "znear": 0.1}}],
        "nodes": [{"mesh": 0}, {"camera": 0, "translation": [0, 0, 3]}], "scenes": [{"nodes": [0, 1]}]})");
    Workspace workspace;
    Session session;
};

// An environment is named, or the viewer would choose its studio for a lone model.
TEST_F(Fronts, AgreeOnEverySetting) {
    const Assignment white{"env", "white"};
    const Settings plain = workspace.load({{model}, {white}}).settings;
    for (const Field<Settings>& field : settings_fields()) {
        const std::vector<Assignment> options{white, {field.name, other_value(field)}};
        EXPECT_FALSE(workspace.load({{model}, options}).settings == plain) << field.name;
        expect_agreement(options);
    }
}

TEST_F(Fronts, AgreeOnOptionsThatSetSeveralSettings) {
    expect_agreement({{"look", "dark"}, {"env", "white"}, {"background", "none"}});
    expect_agreement({{"look", "dark"}, {"orbit", "85,10"}});
    expect_agreement({{"env", "white"}, {"size", "24"}, {"height", "12"}});
    expect_agreement({{"env", "white"}, {"exposure", "1"}, {"auto_exposure", "on"}});
    expect_agreement({{"env", "white"}, {"exposure", "-9"}});
    expect_agreement({{"env", "white"}, {"scale_lights", "on"}, {"exposure", "-9"}});
}

TEST_F(Fronts, KeepTheirFilesAndExposureInMotion) {
    const Request request{{model},
                          {{"env", "white"},
                           {"lut", scratch / "invert.cube"},
                           {"backplate", scratch / "wall.png"},
                           {"exposure", "auto"}}};
    const Shot still = shot_of(request);
    const Shot moved = BenchShots(workspace, workspace.load(request), true).next();
    EXPECT_TRUE(moved.assets.lut && moved.assets == still.assets && moved.settings.post == still.settings.post);
}

}  // namespace
}  // namespace burnish
