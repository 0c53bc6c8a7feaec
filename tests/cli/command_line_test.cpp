#include <nlohmann/json.hpp>

#include "cli/command.hpp"
#include "cli/program.hpp"
#include "core/resources.hpp"
#include "core/text.hpp"
#include "image/codecs.hpp"
#include "io/scene_file/scene_file.hpp"

namespace burnish {
namespace {

using testing::HasSubstr;

class CommandLine : public ProgramTest {
protected:
    Outcome render_small(const std::string& output, std::vector<std::string> words) const {
        words.insert(words.begin(),
                     {"render", "--size", "24x18", "--env", "white", "--bounce", "off", "--output", output});
        return burnish(std::move(words));
    }
};

TEST_F(CommandLine, EveryCommandHasHelpAndIsInTheManPage) {
    const std::string man = burnish({"print", "man"}).out;
    for (const Command& command : all_commands()) {
        const Outcome help = command.name.empty() ? burnish({"--help"}) : burnish({command.name, "-h"});
        EXPECT_THAT(help, succeeded());
        EXPECT_THAT(help.out, HasSubstr(command.summary));
        EXPECT_THAT(man, HasSubstr(std::string(trim(".SS burnish " + command.name))));
    }
    EXPECT_THAT(burnish({"--version"}).out, testing::MatchesRegex("burnish [0-9.]+\n"));
}

TEST_F(CommandLine, ValuesMayStartWithADash) {
    const Arguments arguments =
        parse_arguments(all_commands().front(),
                        {"--orbit", "-30,10", "a", "--exposure=-2", "--up", "-z", "--exposure", "-3", "--", "--b"});
    const Settings settings = preview_settings(arguments.request());
    EXPECT_EQ(settings.camera.orbit, vec2(-30, 10));
    EXPECT_EQ(settings.post.exposure, -3);
    EXPECT_EQ(settings.pose.up, UpAxis::minus_z);
    EXPECT_THAT(arguments.operands, testing::ElementsAre("a", "--b"));
}

TEST_F(CommandLine, BadUsageIsStatusTwo) {
    const std::pair<std::vector<std::string>, std::string> cases[] = {
        {{"--msaa", "3"}, "1, 2, 4 or 8"},
        {{"--size", "16385x1"}, "between 1 and 16384"},
        {{"--size", "big"}, "WIDTHxHEIGHT"},
        {{"--exposure", "nan"}, "exposure"},
        {{"--tonemap", "acs"}, "did you mean 'aces'?"},
        {{"--exposur", "1"}, "did you mean '--exposure'?"},
        {{"--set", "blom=off"}, "did you mean 'bloom'?"},
        {{"--turntable", "0"}, "turntable"},
        {{"--animate", "2,1"}, "must end after it starts"},
        {{"--output", "a.gif"}, "must end in"},
        {{"--fov"}, "--fov"},
    };
    for (const auto& [words, message] : cases) EXPECT_THAT(render_small("a.png", words), ended_with(2, message));
    EXPECT_THAT(burnish({"render", "cube"}), ended_with(2, "--output"));
    EXPECT_THAT(burnish({"rendr"}), ended_with(2, "did you mean 'render'?"));
    EXPECT_TRUE(is_empty(scratch.path()));
}

TEST_F(CommandLine, BadInputIsStatusOneAndLosesNothing) {
    scratch.write("old.hdr", "precious");
    EXPECT_THAT(render_small("old.hdr", {"absent.glb"}), ended_with(1, "absent.glb"));
    EXPECT_THAT(render_small("old.hdr", {"spere"}), ended_with(1, "did you mean 'sphere'?"));
    EXPECT_THAT(render_small("old.hdr", {"cube", "--camera", "2"}), ended_with(1, "no camera 2"));
    EXPECT_THAT(render_small("old.hdr", {"cube", "--env", "old.hdr"}), ended_with(1, "overwrite an input"));
    EXPECT_THAT(render_small("old.hdr/a.png", {"absent.glb"}), ended_with(1, "is not a folder"));
    EXPECT_THAT(burnish({"cube"}), ended_with(1, "no display"));
    EXPECT_EQ(read_file(scratch / "old.hdr"), "precious");
}

TEST_F(CommandLine, RendersEveryFormatInSilence) {
    for (const char* name : {"a.png", "a.JPG", "a.exr", "new/a.hdr"}) {
        const Outcome outcome = render_small(name, {"cube"});
        EXPECT_EQ(outcome.out + outcome.err, "");
        EXPECT_EQ(read_image(scratch / name).size(), ivec2(24, 18));
    }
}

TEST_F(CommandLine, TracedPicturesNeedNoOpenGl) {
    scratch.write("s.json",
                  R"({"version": 1, "inputs": ["cube"], "settings": {"quality": "reference", "samples": 2}})");
    const auto without_gl = [&](const char* output, const char* quality = "reference") {
        return run({"__EGL_VENDOR_LIBRARY_FILENAMES=/nonexistent", program_path(), "render", "s.json", "--size", "8x8",
                    "--quality", quality, "-o", output});
    };
    EXPECT_THAT(without_gl("a.exr"), succeeded());
    EXPECT_THAT(without_gl("a.png"), succeeded());
    EXPECT_THAT(without_gl("a.jpg", "high"), succeeded());
    EXPECT_THAT(without_gl("b.png", "realtime"), ended_with(1, "install"));
    EXPECT_THAT(render_small("a.png", {"s.json"}), succeeded());
}

TEST_F(CommandLine, TheErrorViewGivesTheFigureThatCompareDoes) {
    const Outcome view = render_small("error.png", {"cone", "--view", "error", "--samples", "4"});
    ASSERT_THAT(view, succeeded());
    render_small("reference.exr", {"cone", "--quality", "reference", "--samples", "4"});
    render_small("realtime.exr", {"cone"});
    EXPECT_NEAR(std::stod(view.out), std::stod(burnish({"compare", "reference.exr", "realtime.exr"}).out), 0.03);
}

TEST_F(CommandLine, ATurntablesFramesAreTheOrbitsPictures) {
    ASSERT_THAT(render_small("spin.png", {"cube", "--orbit", "10,20", "--turntable", "3"}), succeeded());
    render_small("one.png", {"cube", "--orbit", "130,20"});
    EXPECT_TRUE(read_file(scratch / "spin_0001.png") == read_file(scratch / "one.png"));
    EXPECT_FALSE(read_file(scratch / "spin_0002.png") == read_file(scratch / "one.png"));
    EXPECT_FALSE(path_exists(scratch / "spin_0003.png"));
}

TEST_F(CommandLine, SeveralPanoramasMakeASheet) {
    write_image(scratch / "red.hdr", Image({8, 4}, {1, 0, 0, 1}));
    write_image(scratch / "blue.hdr", Image({8, 4}, {0, 0, 1, 1}));
    ASSERT_THAT(render_small("sheet.png", {"cube", "red.hdr", "blue.hdr", "--background", "environment"}), succeeded());
    const Image sheet = read_image(scratch / "sheet.png");
    EXPECT_GT(sheet.at(7, 7).r, 0.5);
    EXPECT_GT(sheet.at(sheet.width - 8, 7).b, 0.5);
}

TEST_F(CommandLine, ConfineStopsAModelAtTheFolder) {
    scratch.write("secret.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    scratch.write("upload/model.obj", "mtllib ../secret.mtl\n" + read_file(scratch / "secret.obj"));
    scratch.write("secret.mtl", "newmtl a\n");
    create_symlink("../secret.obj", scratch / "upload/link.obj");
    EXPECT_THAT(render_small("a.png", {"upload/link.obj", "--confine", "upload"}), ended_with(1, "confined"));
    EXPECT_THAT(render_small("a.png", {"upload/model.obj", "--confine", "upload"}).err, HasSubstr("confined"));
    EXPECT_THAT(render_small("a.png", {"upload/model.obj"}), succeeded());
}

TEST_F(CommandLine, BenchReportsFramesPassesAndModels) {
    const Outcome outcome = burnish({"bench", "cube", "--size", "16x16", "--env", "white", "--shadows", "off", "--ao",
                                     "off", "--frames", "1", "--each-model", "--json"});
    ASSERT_THAT(outcome, succeeded());
    const auto report = nlohmann::json::parse(outcome.out);
    EXPECT_GT(report.at("frame_ms").get<double>(), 0);
    EXPECT_GE(report.at("triangles").get<int>(), 12);
    EXPECT_GT(report.at("passes").size(), 1);
    EXPECT_TRUE(report.at("models").contains("oren-nayar"));
}

TEST_F(CommandLine, AMovingBenchTimesPosingToo) {
    const Outcome outcome = burnish({"bench", "cube", "--size", "16x16", "--env", "white", "--bounce", "off",
                                     "--frames", "1", "--moving", "--json"});
    ASSERT_THAT(outcome, succeeded());
    EXPECT_TRUE(nlohmann::json::parse(outcome.out).at("passes").contains("posing"));
}

TEST_F(CommandLine, TheErrorViewGivesNoFigureWhereNothingIsCovered) {
    const Outcome outcome =
        render_small("e.png", {"sphere", "--background", "none", "--size", "2x2", "--view", "error", "--samples", "4"});
    EXPECT_THAT(outcome, ended_with(1, "no error to measure"));
    EXPECT_EQ(outcome.out, "");
    EXPECT_FALSE(path_exists(scratch / "e.png"));
}

TEST_F(CommandLine, RendersOnEachListedDeviceAndNoOther) {
    const Outcome listed = burnish({"list", "devices"});
    ASSERT_THAT(listed, succeeded());
    int number = 0;
    for (const std::string_view line : split(trim(listed.out), '\n')) {
        const Outcome bench = burnish({"bench", "cube", "--size", "4x4", "--env", "white", "--bounce", "off",
                                       "--frames", "1", "--json", "--device", std::to_string(number++)});
        if (line.ends_with("(no OpenGL 3.3)")) continue;
        ASSERT_THAT(bench, succeeded());
        EXPECT_THAT(std::string(line), HasSubstr(nlohmann::json::parse(bench.out).at("device").get<std::string>()));
    }
    EXPECT_THAT(render_small("a.png", {"--device", std::to_string(number)}), ended_with(1, "there is no device"));
    EXPECT_THAT(render_small("a.png", {"--device", "-1"}), ended_with(2, "device"));
}

TEST_F(CommandLine, ListsEachTopic) {
    const std::string all = burnish({"list"}).out;
    for (const char* name : {"box-room", "softbox", "gold", "bloom_strength"}) EXPECT_THAT(all, HasSubstr(name));
    EXPECT_THAT(burnish({"list", "scenes", "--names"}).out, testing::StartsWith("showcase\n"));
}

TEST_F(CommandLine, CompletesCommandsOptionsAndValues) {
    scratch.write("completion", burnish({"print", "bash-completion"}).out);
    const auto complete = [&](const char* command, const char* previous, const char* word) {
        const char* script =
            R"(source ./completion; COMP_WORDS=(burnish "$1"); COMP_CWORD=1; _burnish "$0" "$3" "$2"; echo "${COMPREPLY[*]}")";
        return run({"bash", "-c", script, program_path(), command, previous, word}).out;
    };
    EXPECT_EQ(complete("ren", "burnish", "ren"), "render\n");
    EXPECT_EQ(complete("render", "cube", "--turnt"), "--turntable\n");
    EXPECT_EQ(complete("render", "--tonemap", "a"), "agx aces\n");
    EXPECT_EQ(complete("render", "--material", "silv"), "silver\n");
}

TEST_F(CommandLine, TheGeneratedFilesAreCurrent) {
    for (const auto& [document, file] :
         {std::pair{"settings", "docs/settings.md"}, std::pair{"schema", "resources/scenes/scene.schema.json"}}) {
        EXPECT_TRUE(burnish({"print", document}).out == read_file(source_folder() / file))
            << "run: build/burnish print " << document << " > " << file;
    }
}

// A lone picture's programs leave out what its lights do not need. A series' programs do not.
TEST_F(CommandLine, OnePictureIsTheSameAsTheFirstOfASeries) {
    const Light sun{.type = LightType::directional, .intensity = 2, .direction = {-1, -2, -1}, .angular_radius = 0};
    Light broad = sun;
    broad.angular_radius = 10;
    const Light spot{.type = LightType::spot, .intensity = 30, .position = {0, 4, 0}, .direction = {0, -1, 0}};
    for (const std::vector<Light>& lights : {std::vector{sun}, {broad}, {broad, spot}}) {
        Project project = open_request({{"cone"}, {{"env", "white"}, {"size", "32"}, {"bloom", "off"}}});
        project.scene.lights = lights;
        save_project(project, scratch / "lit.json");
        ASSERT_THAT(burnish({"render", "lit.json", "-o", "lone.exr"}), succeeded());
        ASSERT_THAT(burnish({"render", "lit.json", "--turntable", "1", "-o", "#.exr"}), succeeded());
        EXPECT_THAT(burnish({"compare", "lone.exr", "0.exr", "--limit", "0.01"}), succeeded());
    }
}

TEST_F(CommandLine, AnotherValidatorAgreesWithTheSchema) {
    scratch.write("schema.json", scene_schema());
    const Path python = (conda_prefix().empty() ? "/usr" : conda_prefix()) / "bin/python3";
    const auto validate = [&](const Path& file) {
        return run({python.string(), "-W", "ignore", "-m", "jsonschema", "-i", file, "schema.json"});
    };
    Project project = open_request({{"box-room"}, {{"material", "wood"}}});
    project.scene.lights.erase(project.scene.lights.begin());
    save_project(project, scratch / "saved.json");
    EXPECT_THAT(validate("saved.json"), succeeded());
    EXPECT_THAT(validate(source_folder() / "tests/io/data/scene-v1/scene.json"), succeeded());
    const Path wrong = scratch.write("wrong.json", R"({"version": 1, "inputs": [], "settings": {"fov": 500}})");
    EXPECT_THAT(validate(wrong), ended_with(1, "500"));
}

}  // namespace
}  // namespace burnish
