#include <cstdlib>

#include "io/sources/typed_path.hpp"
#include "support/scratch.hpp"
#include "workspace/jobs/request.hpp"
#include "workspace/jobs/series.hpp"

namespace burnish {
namespace {

Settings settings_after(const std::string& name, const std::string& value) {
    return preview_settings({.options = {{name, value}}});
}

auto setting_to(const std::string& name, const std::string& value) {
    return [=] { settings_after(name, value); };
}

TEST(TypedValues, GiveColoursInEachForm) {
    for (const char* text : {"#ff8800", "#F80", "FF8800", "255,136,0", "255 136 0", "RGB(255, 136, 0)"}) {
        EXPECT_EQ(settings_after("background", text).background,
                  (BackgroundSettings{Background::color, {1, 136 / 255.0F, 0}}))
            << text;
    }
    EXPECT_EQ(settings_after("background", "White").background.color, vec3(1));
    EXPECT_EQ(settings_after("background", "1,1,0").background.color, vec3(1, 1, 0));
    EXPECT_EQ(settings_after("background", "Transparent").background.kind, Background::none);
    for (const char* text : {"#ff88", "beige", "300,0,0", "1.5,0,0", "1,1"}) {
        EXPECT_THAT(setting_to("background", text), fails_with("#ff8800")) << text;
    }
}

TEST(TypedValues, TakeACommaForADecimalPointWhereThatIsPlain) {
    EXPECT_EQ(settings_after("Exposure", "-1,5").post.exposure, -1.5F);
    EXPECT_EQ(settings_after("time", "0,125").pose.time, 0.125F);
    EXPECT_EQ(settings_after("orbit", "30,5").camera.orbit, vec2(30, 5));
    EXPECT_EQ(settings_after("orbit", "30,5; 1,25").camera.orbit, vec2(30.5, 1.25));
    EXPECT_THAT(setting_to("distance", "1,000"), fails_with("such as 1.5 or 1000"));
}

TEST(TypedValues, GiveASquareForOneNumber) {
    EXPECT_EQ(settings_after("size", "300").picture, (PictureSettings{300, 300}));
    EXPECT_EQ(settings_after("size", "300 × 200").picture, (PictureSettings{300, 200}));
    EXPECT_THAT(setting_to("size", "big"), fails_with("WIDTHxHEIGHT"));
}

TEST(TypedValues, NumberFramesAndLeaveTheRestOfTheName) {
    EXPECT_EQ(frame_path("f%04d.png", 7), "f0007.png");
    EXPECT_EQ(frame_path("f#.png", 7), "f7.png");
    EXPECT_EQ(frame_path("take#2.png", 7), "take#2_0007.png");
    EXPECT_EQ(frame_path("###_take#2.png", 7), "007_take#2.png");
    EXPECT_EQ(frame_path("C#_%d.png", 7), "C#_7.png");
    EXPECT_EQ(frame_path("C# demo.png", 7), "C# demo_0007.png");
    EXPECT_EQ(frame_path("view # left.png", 7), "view 7 left.png");
    EXPECT_EQ(frame_path("100%done.png", 7), "100%done_0007.png");
}

TEST(TypedValues, AreUnderstoodInSceneFiles) {
    const Scratch scratch;
    scratch.write("models/a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    const std::string home = home_folder();
    setenv("HOME", scratch.path().c_str(), 1);
    const Project project = parse_scene(R"({"version": 1, "inputs": ["models\\a.obj", "~/models/a.obj", "Cube"],
        "settings": {"background": "white", "env": "NONE"}, "added_lights": [{"color": "#808080"}]})",
                                        scratch / "a.json");
    EXPECT_EQ(typed_output("~\\out\\a.png"), scratch / "out/a.png");
    setenv("HOME", home.c_str(), 1);
    EXPECT_THAT(project.inputs, testing::ElementsAre(scratch / "models/a.obj", scratch / "models/a.obj", "cube"));
    EXPECT_EQ(project.settings.background, (BackgroundSettings{Background::color, vec3(1)}));
    EXPECT_EQ(project.settings.environment.name, "none");
    EXPECT_NEAR(project.scene.lights.at(0).color.r, 0.2159, 1e-4);  // sRGB's level 128, as light

    const auto list = [] {
        parse_scene(R"({"version": 1, "inputs": [], "settings": {"exposure": [1, 5]}})", "a.json");
    };
    EXPECT_THAT(list, fails_with("not a list"));
    EXPECT_EQ(typed_input("a\\b", scratch.write("a\\b", "").parent_path()), scratch / "a\\b");
}

}  // namespace
}  // namespace burnish
