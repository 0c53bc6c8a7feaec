#include "content/environment.hpp"
#include "content/materials.hpp"
#include "content/project.hpp"
#include "image/codecs.hpp"
#include "viewer/desktop.hpp"

// With no window manager, the window is at the screen's corner. At 720x600, the picture is 352x544, from (0, 30), and
// a panel's first tile is at (400, 260).
namespace burnish {
namespace {

constexpr ivec2 picture_corner{0, 30};
constexpr ivec2 picture_size{352, 544};

std::vector<std::string> small_viewer(const std::string& at_rest = "realtime") {
    return {"sphere", "--size", "720x600",           "--env", "white", "--samples", "2", "--ao",
            "off",    "--set",  "at_rest=" + at_rest};
}

Image8 read_png(const Path& file) {
    return decode_texture(read_file(file), file, Encoding::srgb);
}

// The mean, in 8-bit levels.
double picture_difference(const Image8& a, const Image8& b) {
    if (a.size() != b.size()) fail("the pictures differ in size");
    double sum = 0;
    for (std::size_t i = 0; i < a.texels.size(); ++i)
        sum += max_component(glm::abs(vec3(a.texels[i]) - vec3(b.texels[i])));
    return sum / double(a.texels.size());
}

TEST(Window, OrbitsDressesResizesAndSavesWhatItShows) {
    Desktop desktop(small_viewer());
    Image8 shown = desktop.read_screen(picture_corner, picture_size);
    const auto expect_new_picture = [&] {
        const Image8 before = shown;
        wait_until("another picture", [&] {
            shown = desktop.read_screen(picture_corner, picture_size);
            return picture_difference(before, shown) > 2;
        });
    };

    desktop.expect("mousemove 400 260 click 1", "env", environment_presets().front().name);
    expect_new_picture();

    const std::string orbit = desktop.rest()["orbit"];
    desktop.xdotool("mousemove 100 300 mousedown 1 mousemove 160 310 mousemove 220 320 mouseup 1");
    EXPECT_EQ(desktop.rest([&](Desktop::State& state) { return state["orbit"] != orbit; })["selected"], "-1");
    expect_new_picture();

    desktop.expect("key v", "view", "bloom");
    expect_new_picture();
    desktop.expect("key shift+v", "view", "final");
    expect_new_picture();

    desktop.expect("key ctrl+s", "dialog", "1");
    desktop.xdotool("key --delay 0 x ctrl+a");  // Ctrl is up again before the viewer handles the A
    desktop.xdotool("type mine");
    desktop.expect("key Return", "dialog", "0");
    ASSERT_TRUE(path_exists(desktop.folder / "mine.json"));
    desktop.expect("mousemove 176 300 click 1", "selected", "0");
    desktop.expect("key 3 mousemove 400 260 click 1", "unsaved", "1");
    desktop.expect("key ctrl+z", "unsaved", "0");
    desktop.expect("key ctrl+shift+z Escape key 1", "unsaved", "1");

    desktop.expect("search --name Burnish windowsize 800 500", "width", "432");
    desktop.expect("key ctrl+s", "unsaved", "0");
    desktop.xdotool("mousemove 600 400 key F12");  // the server draws its pointer into the screen
    wait_until("the screenshot", [&] { return path_exists(desktop.folder / "burnish-001.png"); });
    desktop.rest();

    const Project saved = open_project({(desktop.folder / "mine.json").string()});
    EXPECT_EQ(saved.scene.materials.at(saved.scene.nodes.at(0).parts.at(0).material).source,
              material_presets().front());
    ASSERT_EQ(
        Child(desktop.folder.path(), {program_path().string(), "render", "mine.json", "--output", "mine.png"}).finish(),
        0);
    const Image8 rendered = read_png(desktop.folder / "mine.png");
    EXPECT_LT(picture_difference(rendered, read_png(desktop.folder / "burnish-001.png")), 0.01);
    EXPECT_LT(picture_difference(rendered, desktop.read_screen(picture_corner, {432, 444})), 0.01);

    desktop.xdotool("key ctrl+q");
    EXPECT_EQ(desktop.finish(), 0);
}

TEST(Window, PassesToHighQualityAtRest) {
    Desktop desktop(small_viewer("high"));
    desktop.expect("mousemove 600 400 key 2", "quality", "realtime");  // takes the pointer off the picture
    ASSERT_EQ(Child(desktop.folder.path(), {program_path().string(), "render", "sphere", "--size", "352x544", "--env",
                                            "white", "--ao", "off", "--quality", "high", "--output", "high.png"})
                  .finish(),
              0);
    EXPECT_LT(
        picture_difference(read_png(desktop.folder / "high.png"), desktop.read_screen(picture_corner, picture_size)),
        0.01);
}

TEST(Window, TracesSurvivesABadFileAndAsksBeforeLosingWork) {
    Desktop desktop(small_viewer());
    desktop.expect("mousemove 100 100 key p", "quality", "reference");
    desktop.expect("key shift+p", "quality", "high");
    desktop.expect("key shift+p", "quality", "realtime");

    desktop.folder.write("%s##broken.glb", "not a model");
    desktop.expect("key ctrl+o", "dialog", "1");
    desktop.xdotool("type %s##broken.glb");
    EXPECT_EQ(desktop.expect("key Return", "problems", "1")["env"], "white");

    desktop.expect("search --name Burnish windowsize 1 1", "width", "1");
    desktop.expect("search --name Burnish windowsize 720 600", "width", "352");

    desktop.expect("key x", "unsaved", "1");
    desktop.expect("key ctrl+q", "dialog", "1");
    desktop.expect("key Escape", "dialog", "0");
    desktop.xdotool("key ctrl+q d");
    EXPECT_EQ(desktop.finish(), 0);
}

}  // namespace
}  // namespace burnish
