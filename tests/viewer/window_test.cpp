#include "content/environment.hpp"
#include "content/materials.hpp"
#include "content/project.hpp"
#include "image/codecs.hpp"
#include "scene/staging/viewpoint.hpp"
#include "support/near.hpp"
#include "viewer/desktop.hpp"

// With no window manager, the window is at the screen's corner. At 720x600, the picture is 352x544, from (0, 30), and
// the first tile is at (400, 290) in the World panel and (400, 260) in the Material panel.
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

    desktop.expect("mousemove 400 290 click 1", "env", environment_presets().front().name);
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

Project saved_scene(Desktop& desktop) {
    desktop.expect("key ctrl+s", "dialog", "1");
    desktop.xdotool("type saved");
    desktop.expect("key Return", "dialog", "0");
    return open_project({(desktop.folder / "saved.json").string()});
}

TEST(Window, MovesTheSelectionByItsHandleInOneStepOfUndo) {
    Desktop desktop(small_viewer());
    desktop.expect("mousemove 176 400 key F1", "projection", "orthographic");
    EXPECT_EQ(desktop.expect("click 1", "selected", "0")["unsaved"], "0");
    // The X arrow runs to the right from the picture's middle, (176, 302). The drag strays from it.
    desktop.expect("mousemove 240 302 mousedown 1 mousemove 260 310", "orbit", "0,0");
    desktop.expect("mousemove 290 340 mouseup 1", "unsaved", "1");
    desktop.expect("key ctrl+z", "unsaved", "0");
    desktop.expect("key ctrl+y", "unsaved", "1");

    const Project saved = saved_scene(desktop);
    const CameraSettings& camera = saved.settings.camera;
    const double pixel = 2 * camera.distance * std::tan(glm::radians(camera.fov / 2)) / picture_size.y;
    EXPECT_THAT(saved.scene.nodes.at(0).transform.translation, is_near(dvec3(50 * pixel, 0, 0)));
}

TEST(Window, OrbitsAboutThePointOfADoubleClick) {
    std::vector<std::string> words = small_viewer();
    words.insert(words.end(), {"--orbit", "0,0", "--distance", "6"});
    Desktop desktop(words);
    desktop.xdotool("mousemove 120 360 click --repeat 2 --delay 0 1");
    desktop.rest([](Desktop::State& state) { return state["orbit"] != "0,0"; });

    const CameraSettings camera = saved_scene(desktop).settings.camera;
    EXPECT_NEAR(glm::length(camera.target), 1, 0.01);  // the sphere is made of flat faces
    EXPECT_TRUE(camera.target.x < 0 && camera.target.y < 0 && camera.target.z > 0);
    EXPECT_THAT(vec3(camera.target) + camera.distance * orbit_axes(camera.orbit)[2], is_near(vec3(0, 0, 6), 1e-3));
}

TEST(Window, ExportsWhatRenderWrites) {
    Desktop desktop(small_viewer());
    saved_scene(desktop);
    desktop.expect("key ctrl+e", "dialog", "1");
    desktop.expect("key Return", "dialog", "1");
    desktop.xdotool("type exported");
    desktop.expect("key Return", "dialog", "0");
    ASSERT_EQ(
        Child(desktop.folder.path(), {program_path().string(), "render", "saved.json", "-o", "rendered.png"}).finish(),
        0);
    EXPECT_EQ(picture_difference(read_png(desktop.folder / "exported.png"), read_png(desktop.folder / "rendered.png")),
              0);
}

TEST(Window, DressesThePartUnderADragAndClosesAMenuBeforeDeselecting) {
    // One object, with a part on each side of the picture.
    const Scratch files;
    files.write("two.mtl", "newmtl left\nnewmtl right\n");
    std::vector<std::string> words = small_viewer();
    words[0] = files.write(
        "two.obj",
        "mtllib two.mtl\nv 0 -4 0\nv 0 4 0\nv -4 0 0\nv 4 0 0\nusemtl left\nf 1 2 3\nusemtl right\nf 1 4 2\n");
    words.insert(words.end(), {"--orbit", "0,0,6"});
    Desktop desktop(words);
    desktop.expect("key 3 mousemove 100 400 click 1", "part", "0");
    desktop.xdotool("mousemove 30 15 click 1");
    desktop.rest();
    desktop.expect("key Escape", "part", "0");
    desktop.expect("key Escape", "part", "-1");
    desktop.xdotool("mousemove 400 260 mousedown 1 mousemove 380 280");
    desktop.rest();
    desktop.xdotool("mousemove 260 400");
    desktop.rest();
    desktop.expect("mouseup 1", "unsaved", "1");

    write_image(desktop.folder / "slate/slate_albedo.png", Image8({2, 2}, {10, 20, 30, 255}));
    desktop.drop("slate");  // at (100, 100)
    desktop.rest([](Desktop::State& state) { return state["part"] == "0"; });
    const Scene scene = saved_scene(desktop).scene;
    EXPECT_EQ(Path(scene.materials.at(scene.nodes.at(0).parts.at(0).material).source).filename(), "slate");
    EXPECT_EQ(scene.materials.at(scene.nodes.at(0).parts.at(1).material).source, material_presets().front());
}

TEST(Window, OpensWhatIsDroppedOnIt) {
    Desktop desktop({"sphere", "--size", "720x600", "--samples", "2", "--ao", "off", "--set", "at_rest=realtime"});
    desktop.folder.write("one triangle.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    desktop.drop("one%20triangle.obj");
    desktop.rest([](Desktop::State& state) { return state["env"] == "three-point"; });  // the studio's
    EXPECT_EQ(Path(saved_scene(desktop).inputs.at(0)).filename(), "one triangle.obj");
}

}  // namespace
}  // namespace burnish
