#include <burnish/burnish.hpp>
#include <future>

#include "content/materials.hpp"
#include "image/codecs.hpp"
#include "io/textures/texture_set.hpp"
#include "support/scratch.hpp"
#include "workspace/jobs/job.hpp"
#include "workspace/live_renderer.hpp"

namespace burnish {
namespace {

TEST(Options, TakeTheCommandLinesForms) {
    const Settings settings = preview_settings({.options = {{"camera", "1"},
                                                            {"orbit", "-30,10,4"},
                                                            {"size", "64X48"},
                                                            {"background", "1,0.5,0"},
                                                            {"env-rotation", "-90"},
                                                            {"set", "bloom_strength=0.5"},
                                                            {"target", "1,2,3"}}});
    EXPECT_EQ(settings.camera.index, -1);
    EXPECT_EQ(vec3(settings.camera.orbit, settings.camera.distance), vec3(-30, 10, 4));
    EXPECT_EQ(ivec2(settings.picture.width, settings.picture.height), ivec2(64, 48));
    EXPECT_EQ(settings.background.kind, Background::color);
    EXPECT_EQ(settings.background.color, vec3(1, 0.5, 0));
    EXPECT_EQ(settings.lighting.rotation, -90);
    EXPECT_EQ(settings.post.bloom_strength, 0.5F);
    EXPECT_TRUE(settings.camera.use_target);
}

TEST(Options, GiveAMaterialToOneObject) {
    const Scene scene = open_request({{"cube", "cone"}, {{"material", "silver"}, {"material", "cone=gold"}}}).scene;
    EXPECT_EQ(scene.materials[scene.nodes[0].parts[0].material].source, "silver");
    EXPECT_EQ(scene.materials[scene.nodes[1].parts[0].material].source, "gold");
    const auto misspelt = [] { open_request({{"cone"}, {{"material", "cones=gold"}}}); };
    EXPECT_THAT(misspelt, fails_with("did you mean 'cone'?"));
}

TEST(Options, NameAnObjsObjectOrItsGroup) {
    const Scratch scratch;
    const Path file = scratch.write("m.obj", "o Cube\nv 0 0 0\nv 1 0 0\nv 0 1 0\ng Top\nf 1 2 3\n");
    for (const char* value : {"Cube=gold", "Top=gold"}) {
        const Scene scene = open_request({{file}, {{"material", value}}}).scene;
        EXPECT_EQ(scene.materials[scene.nodes[0].parts[0].material].source, "gold");
    }
}

TEST(Options, ALowExposureKeepsTheLightsAsTheyAre) {
    EXPECT_TRUE(open_request({{"cube"}, {{"exposure", "-1"}}}).settings.pose.scale_lights);
    EXPECT_FALSE(open_request({{"cube"}, {{"exposure", "-9"}}}).settings.pose.scale_lights);
}

TEST(Options, APanoramaAmongTheInputsOverridesALook) {
    const Scratch scratch;
    write_image(scratch / "sky.hdr", Image({8, 4}, vec4(1)));
    const Settings settings = open_request({{"cube", scratch / "sky.hdr"}, {{"look", "dark"}}}).settings;
    EXPECT_EQ(settings.environment.name, scratch / "sky.hdr");
    EXPECT_TRUE(settings.pose.glossy_floor);
}

TEST(Options, ThatHaveNoEffectAreNamed) {
    const auto warnings_of = [](const std::vector<Assignment>& options) {
        Warnings warnings;
        open_request({{"cube"}, options}, {.monitor = warnings.monitor()});
        return warnings.lines;
    };
    const auto names = [](const char* option) { return testing::ElementsAre(testing::HasSubstr(option)); };
    EXPECT_THAT(warnings_of({{"fov", "10"}, {"camera", "0"}}), names("fov"));
    EXPECT_THAT(warnings_of({{"env", "dusk"}, {"msaa", "2"}, {"look", "white"}}), names("env"));
    EXPECT_THAT(warnings_of({{"brdf-file", "mine.glsl"}}), names("brdf-file"));
    EXPECT_THAT(warnings_of({{"look", "white"}, {"env", "dusk"}, {"fov", "10"}}), testing::IsEmpty());
}

TEST(Options, OverrideALookOfASheet) {
    const Request request{{"cube"}, {{"background", "none"}}};
    EXPECT_TRUE(vary_project(open_request(request), request, {{"env", "dusk"}, {"look", "dark"}}, {}).settings ==
                open_request({{"cube"}, {{"look", "dark"}, {"background", "none"}, {"env", "dusk"}}}).settings);
}

TEST(Jobs, CheckTheFormatsLimitBeforeRendering) {
    const Scratch scratch;
    Workspace workspace({.monitor = {.on_progress = [](std::string_view activity, float) {
                             if (activity == "Tracing") fail("it began to render");
                         }}});
    const auto job_of = [&](const char* size) {
        return Job{{{"cube"}, {{"size", size}, {"env", "white"}, {"quality", "reference"}}}, scratch / "wide.webp"};
    };
    std::vector jobs{job_of("16384x1"), job_of("16384x1"), job_of("16384x1"), job_of("16372x1")};
    jobs[1].series.turntable = 2;
    jobs[2].passes = {DataPass::depth};
    jobs[3].sheet = {parse_sheet_axis("exposure=0")};  // its margins make it 16384 wide
    for (const Job& job : jobs) EXPECT_THAT([&] { run_job(workspace, job); }, fails_with("WebP holds at most 16383"));
}

TEST(Cameras, NeedBeRigidOnlyToRounding) {
    dmat4 pose(1);
    pose[3].w = std::nextafter(1.0F, 2.0F);
    EXPECT_TRUE(is_camera_pose(pose));
    pose[2].w = 0.005;  // a translation, written column by column
    EXPECT_FALSE(is_camera_pose(pose));
}

TEST(Guesses, AreToldOnceAndOnlyWhereTheyApply) {
    const Scratch scratch;
    const Path file =
        scratch.write("m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 90 0 0\nv 90 0.01 0\nv 90 0 0.01\nf 1 2 3\nf 4 5 6\n");
    Warnings warnings;
    Workspace workspace({.monitor = warnings.monitor()});
    EXPECT_EQ(workspace.compose(workspace.load({{file}, {{"frame-subject", "off"}}})).stage->bounds.max.x, 90);
    EXPECT_TRUE(warnings.lines.empty());
    const Project project = workspace.load({{file}});
    for (int i = 0; i < 2; ++i) EXPECT_EQ(workspace.compose(project).stage->bounds.max.x, 1);
    EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::HasSubstr("stray geometry")));
}

// A cube that rises by 10 in 2 seconds.
Project rising_cube() {
    Project project = open_project({"cube"});
    const Channel rise{.times = {0, 2}, .values = {0, 0, 0, 0, 10, 0}};
    project.scene.animations = {std::make_shared<Animation>(Animation{"idle"}),
                                std::make_shared<Animation>(Animation{"rise", 2, {rise}})};
    apply_option(project, {"animation", "rise"});
    return project;
}

TEST(Series, CoversTheRangeFromACameraThatStaysPut) {
    Project project = rising_cube();
    project.settings.pose.glossy_floor = true;
    const Frames frames({.times = TimeRange{}, .fps = 5}, project.scene, project.settings);
    ASSERT_EQ(frames.count(), 10);
    EXPECT_FLOAT_EQ(frames.settings(9).pose.time, 1.8F);
    StageCache stages;
    const auto stage_at = [&](int frame) {
        return stages.get(project.scene, frames.settings(frame).pose, frames.extent());
    };
    EXPECT_TRUE(find_viewpoint(*stage_at(0), frames.settings(0)) == find_viewpoint(*stage_at(9), frames.settings(9)));
    EXPECT_FLOAT_EQ(stage_at(9)->bounds.min.y, -1);
    EXPECT_FLOAT_EQ(stage_at(0)->bounds.max.y, 10);
    EXPECT_EQ(stage_at(0)->instances.back(), stage_at(9)->instances.back());

    const Frames turning({4, Turn::model, TimeRange{1, 2}}, project.scene, project.settings);
    EXPECT_EQ(turning.settings(1).pose.time, 1.25F);
    EXPECT_EQ(turning.settings(1).camera.orbit.x, project.settings.camera.orbit.x + 90);
    EXPECT_EQ(turning.settings(1).lighting.rotation, project.settings.lighting.rotation + 90);
}

TEST(Series, AFrameInMotionSharesNothingWithTheLast) {
    Project project = rising_cube();
    project.scene.lights.push_back({.direction = {0, -1, 0}});
    const Project a = in_motion(project, 1, 1);
    const Project b = in_motion(project, 1, 2);
    const Stage first = stage_scene(a.scene, a.settings.pose);
    const Stage second = stage_scene(b.scene, b.settings.pose);
    EXPECT_NE(a.settings.camera, b.settings.camera);
    EXPECT_NE(a.settings.lighting, b.settings.lighting);
    EXPECT_NE(first.instances, second.instances);
    EXPECT_NE(first.lights.at(0).position, second.lights.at(0).position);
    EXPECT_NE(first.lights.at(0).direction, second.lights.at(0).direction);
}

TEST(Series, NumbersItsFiles) {
    EXPECT_EQ(frame_path("a#/spin.png", 7), "a#/spin_0007.png");
    EXPECT_EQ(frame_path("#1 {} %d.##.exr", 123), "#1 {} %d.123.exr");
    EXPECT_EQ(frame_path("###.png", 7), "007.png");
}

TEST(SavedScene, RendersTheSamePixels) {
    const Scratch scratch;
    write_image(scratch / "albedo.png", Image8({2, 2}, {40, 200, 90, 255}));
    Project project = open_request({{"cube", "cone"},
                                    {{"size", "48x32"},
                                     {"env", "softbox"},
                                     {"env-rotation", "33.3"},
                                     {"material", "cube=copper"},
                                     {"tonemap", "agx"},
                                     {"orbit", "12.3,45.6"}}});
    project.scene.materials.back().map(Slot::base_color) = load_map(scratch / "albedo.png", Slot::base_color);
    project.scene.nodes[1].transform = {{2.1, 0, 0}, {0.6F, 0, 0, 0.8F}, vec3(0.7F)};
    project.scene.lights.push_back({.name = "lamp", .position = {1, 3, 2}});
    save_project(project, scratch / "scene.json");

    Workspace workspace;
    const Image8 before = workspace.render_picture(workspace.compose(project));
    EXPECT_NE(before.at(24, 16), before.at(0, 0));
    Workspace other;
    EXPECT_TRUE(other.render_picture(other.compose(open_project({scratch / "scene.json"}))) == before);
}

TEST(ContactSheet, HoldsEachPictureWithALabelBelow) {
    Workspace workspace;
    Project project = open_request({{"sphere"}, {{"size", "60x40"}, {"env", "white"}, {"bounce", "off"}}});
    const Image8 sheet = render_contact_sheet(
        workspace, project, {}, {parse_sheet_axis("material=gold,clay"), parse_sheet_axis("exposure=0,-2")});
    apply_option(project, {"material", "clay"});
    apply_option(project, {"exposure", "-2"});
    const Image8 last = workspace.render_picture(workspace.compose(project));
    const ivec2 corner = (sheet.size() + 6) / 2;
    for (const ivec2 p : {ivec2(0, 0), ivec2(30, 20), ivec2(59, 39)}) {
        EXPECT_EQ(sheet.at(corner.x + p.x, corner.y + p.y), last.at(p.x, p.y));
    }
    int lettered = 0;
    for (int x = 0; x < 60; ++x) lettered += sheet.at(corner.x + x, corner.y + 51) != sheet.at(0, 0) ? 1 : 0;
    EXPECT_GT(lettered, 10);
}

auto call_fails_with(const std::string& part) {
    return testing::ThrowsMessage<SessionError>(testing::HasSubstr(part));
}

TEST(Library, LoadsSetsRendersAndBakes) {
    const Scratch scratch;
    Session session;
    EXPECT_THAT([&] { session.render(); }, call_fails_with("call load() first"));
    session.load("sphere");
    session.set("size", "16x8");
    session.set("env", "white");
    session.set("background", "environment");
    session.set("env-intensity", "2");
    EXPECT_THAT([&] { session.set("env", "nowhere.exr"); }, call_fails_with("nowhere.exr"));

    const Bitmap<float> linear = session.render_linear();
    ASSERT_EQ(linear.rgba.size(), 16 * 8 * 4);
    EXPECT_NEAR(linear.rgba[0], 2, 0.01);
    EXPECT_EQ(session.render().rgba.at(3), 255);
    session.bake("white", scratch / "maps", 16);
    EXPECT_TRUE(path_exists(scratch / "maps/manifest.json"));
}

TEST(Library, KeepsOptionsForTheFirstScene) {
    for (const bool from_memory : {true, false}) {
        Session session;
        session.set("size", "24");
        EXPECT_THROW(session.set("size", "large"), ArgumentError);
        EXPECT_THAT([&] { session.set("material", "gold"); }, call_fails_with("needs a mesh"));
        if (from_memory) session.add_mesh("triangle", {{0, 0, 0, 1, 0, 0, 0, 1, 0}, {0, 1, 2}});
        if (!from_memory) session.load("cube");
        EXPECT_EQ(session.render_passes().width, 24);
    }
}

Session session_under(const Path& panorama) {
    Session session;
    session.load("sphere");
    session.set("size", "16x8");
    session.set("background", "environment");
    session.set("env", panorama.string());
    return session;
}

TEST(Library, ReadsAPanoramaAgainOnceItHasChanged) {
    const Scratch scratch;
    write_image(scratch / "sky.hdr", Image({8, 4}, vec4(1)));
    Session session = session_under(scratch / "sky.hdr");
    session.set("quality", "reference");
    session.set("samples", "1");
    EXPECT_NEAR(session.render_linear().rgba[0], 1, 0.01);  // RGBE keeps 8 bits
    write_image(scratch / "sky.hdr", Image({8, 4}, vec4(4)));
    EXPECT_NEAR(session.render_linear().rgba[0], 4, 0.04);
    remove(scratch / "sky.hdr");
    EXPECT_NEAR(session.render_linear().rgba[0], 4, 0.04);
}

TEST(Library, WritesOverNothingThatItReadButItsSceneFile) {
    const Scratch scratch;
    write_image(scratch / "sky.hdr", Image({8, 4}, vec4(1)));
    const Path model = scratch.write("model.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    const Path scene =
        scratch.write("scene.json", R"({"version": 1, "inputs": ["model.obj"], "settings": {"env": "sky.hdr"}})");
    create_symlink(scene, scratch / "scene.png");
    Session session;
    session.load(scene.string());
    EXPECT_THROW(session.load("absent.obj"), SessionError);
    const auto refused = call_fails_with("would overwrite an input");
    EXPECT_THAT([&] { session.save(model); }, refused);
    EXPECT_THAT([&] { session.save(scratch / "sky.hdr"); }, refused);
    EXPECT_THAT([&] { session.render_to(scratch / "sky.hdr"); }, refused);
    EXPECT_THAT([&] { session.render_to(scratch / "scene.png"); }, refused);

    session.set("exposure", "2");
    for (const Path& file : {scratch / "copy.json", scratch / "copy.json", scene}) session.save(file);
    EXPECT_EQ(open_project({scene.string()}).settings.post.exposure, 2);
}

TEST(Library, MetersThePanoramaThatItWasGiven) {
    const auto picture_under = [](float radiance) {
        Session session = session_under("white");
        session.set("quality", "reference");
        session.set("samples", "1");
        session.set("exposure", "auto");
        session.set_panorama({8, 4, std::vector<float>(128, radiance)});
        return session.render().rgba;
    };
    EXPECT_EQ(picture_under(16), picture_under(1));  // whole stops, which floats scale by exactly
}

TEST(Library, TakesCallsFromAnyThread) {
    Session session = session_under("white");
    const auto before = session.render().rgba;
    auto shared = std::async(std::launch::async, [&] { return session.render().rgba; });
    auto own = std::async(std::launch::async, [] { return session_under("white").render().rgba; });
    EXPECT_EQ(shared.get(), before);
    EXPECT_EQ(own.get(), before);
    EXPECT_EQ(session.render().rgba, before);
}

TEST(ErrorView, IsTheSameWholeOrRefinedInPasses) {
    Workspace workspace;
    const Shot shot = workspace.compose(workspace.load(
        {{"cone"},
         {{"size", "12x12"}, {"env", "white"}, {"background", "1,0,0"}, {"samples", "2"}, {"view", "error"}}}));
    const Difference whole = workspace.measure_error(shot);
    EXPECT_GT(whole.mean, 0);
    EXPECT_EQ(
        LiveRenderer().finish_traced(shot, PathTracer().trace(tracer_shot(shot))).error.value_or(Difference{}).mean,
        whole.mean);
}

}  // namespace
}  // namespace burnish
