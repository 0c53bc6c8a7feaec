#include "viewer/document/document.hpp"

#include "image/codecs.hpp"
#include "support/scratch.hpp"
#include "viewer/document/export.hpp"
#include "viewer/document/recent_files.hpp"
#include "viewer/viewport/canvas.hpp"
#include "viewer/waiting.hpp"
#include "workspace/jobs/job.hpp"

namespace burnish {
namespace {

constexpr std::string_view one_triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

class DocumentTest : public testing::Test {
protected:
    DocumentTest() {
        setenv("XDG_STATE_HOME", (scratch / "state").c_str(), 1);
        const auto open = [this](const LoadContext& context) {
            Project project = open_project({model.string()}, context);
            project.settings.environment.name = "white";
            return project;
        };
        document = std::make_unique<Document>(ViewerOptions{.open = open, .watch = true}, [] {});
        settle();
    }

    void settle() {
        wait_until("the loads to end", [&] {
            document->update({24, 24}, false);
            return !document->progress();
        });
    }

    void export_picture(const PictureSettings& picture, const Path& file) const {
        Export writer(*document, [] {});
        writer.start(picture, file);
        wait_until("the export", [&] {
            writer.update();
            return !writer.progress();
        });
    }

    Scratch scratch;
    Path model = scratch.write("model.obj", one_triangle);
    std::unique_ptr<Document> document;
};

TEST_F(DocumentTest, AFailedLoadKeepsEverythingAndSaysWhy) {
    const Project before = document->project;
    const auto expect_refusal = [&](const std::string& name) {
        settle();
        EXPECT_TRUE(document->project == before);
        EXPECT_FALSE(document->history.can_undo());
        EXPECT_THAT(document->notices.problems.at(0).text, testing::HasSubstr(name));
    };
    document->open({scratch.write("broken.glb", "not a model").string()});
    expect_refusal("broken.glb");
    document->choose_environment(scratch.write("broken.hdr", "not a panorama").string());
    expect_refusal("broken.hdr");
    document->replace_map(0, Slot::normal, scratch.write("broken.png", "not a picture"));
    expect_refusal("broken.png");
}

TEST_F(DocumentTest, ASettingAtFaultGoesBackAlone) {
    Settings& settings = document->project.settings;
    write_image(scratch / "wall.png", Image8({2, 2}));
    settings.background.backplate = (scratch / "wall.png").string();
    settle();
    const Settings before = settings;
    settings.background.backplate = scratch.write("broken.png", "not a picture").string();
    settings.post.lut = scratch.write("broken.cube", "not a table").string();
    settings.pose.variant = "absent";
    settings.camera.index = 3;
    settle();
    EXPECT_TRUE(settings == before);
    EXPECT_GE(document->notices.problems.size(), 3);

    remove(scratch / "wall.png");
    settle();
    EXPECT_EQ(settings.background.backplate, "");
}

TEST_F(DocumentTest, ExportsASceneWhoseUnusedBrdfFileIsMissing) {
    Shading& shading = document->project.settings.shading;
    shading.brdf_file = (scratch / "gone.glsl").string();
    settle();
    export_picture({8, 8}, scratch / "unused.png");
    EXPECT_TRUE(path_exists(scratch / "unused.png"));

    shading.model = Model::custom;
    settle();
    export_picture({8, 8}, scratch / "used.png");
    EXPECT_FALSE(path_exists(scratch / "used.png"));
    EXPECT_THAT(document->notices.problems.at(0).text, testing::HasSubstr("gone.glsl"));
}

TEST_F(DocumentTest, GoingBackToAnEnvironmentLoadsNothing) {
    const auto white = document->shot().environment;
    document->choose_environment("none");
    settle();
    EXPECT_NE(document->shot().environment, white);
    document->undo();
    document->update({24, 24}, false);
    EXPECT_EQ(document->shot().environment, white);
}

TEST_F(DocumentTest, TheFloorStaysStillUnderAnAnimation) {
    Project& project = document->project;
    const Channel fall{.node = 0, .times = {0, 2}, .values = {0, 10, 0, 0, 0, 0}};
    project.scene.animations = {std::make_shared<Animation>(Animation{"fall", 2, {fall}})};
    project.settings.pose.animation = 0;
    const auto ground_at = [&](float time) {
        project.settings.pose.time = time;
        settle();
        return document->stage().origin.y + document->stage().bounds.min.y;
    };
    EXPECT_NEAR(ground_at(0), 10, 1e-4);
    for (const float time : {0.1F, 1.0F, 0.0F}) EXPECT_NEAR(ground_at(time), 0, 1e-4);
    project.scene.animations.clear();
    EXPECT_EQ(ground_at(0), 0);
    EXPECT_EQ(document->playback.extent(), nullptr);
}

TEST_F(DocumentTest, AGestureIsOneStepOfUndo) {
    for (const float exposure : {1.0F, 2.0F, 3.0F}) {
        document->project.settings.post.exposure = exposure;
        document->update({24, 24}, exposure < 3);
    }
    document->undo();
    EXPECT_EQ(document->project.settings.post.exposure, 0);
    EXPECT_FALSE(document->history.can_undo());
}

TEST_F(DocumentTest, AChangedFileReloadsAndKeepsTheEdits) {
    document->apply_material("gold", {});
    settle();
    scratch.write("model.obj", std::string(one_triangle) + "v 1 1 0\nf 2 4 3\n");
    wait_until("the reload", [&] {
        document->poll_files();
        document->update({24, 24}, false);
        return count_triangles(document->project.scene) == 2;
    });
    const Stage& stage = document->stage();
    EXPECT_EQ(stage.materials[stage.instances.at(0).material].source, "gold");
    EXPECT_TRUE(document->is_unsaved());
}

TEST_F(DocumentTest, OnlyASaveThatWorksCounts) {
    document->project.settings.post.exposure = 1;
    EXPECT_FALSE(document->save(model / "scene.json"));
    EXPECT_TRUE(document->is_unsaved());
    EXPECT_TRUE(document->save(scratch / "100% ## mine.json"));
    EXPECT_FALSE(document->is_unsaved());
    EXPECT_THAT(read_recent_files(), testing::ElementsAre(scratch / "100% ## mine.json", model));
}

TEST_F(DocumentTest, SavingReplacesNoInputButTheSceneFile) {
    write_image(scratch / "sky.hdr", Image({8, 4}, vec4(1)));
    document->choose_environment((scratch / "sky.hdr").string());
    settle();
    for (const Path& input : {model, scratch / "sky.hdr"}) {
        const std::string before = read_file(input);
        create_symlink(input, input.string() + ".json");
        EXPECT_FALSE(document->save(input.string() + ".json"));
        EXPECT_EQ(read_file(input), before);
    }
    ASSERT_TRUE(document->save(scratch / "scene.json"));
    document->open({(scratch / "scene.json").string()});
    settle();
    EXPECT_TRUE(document->save(scratch / "scene.json"));
}

TEST_F(DocumentTest, TheReferenceRefinesToTheTracersOwnPicture) {
    Shot shot = document->shot();
    shot.settings.picture.samples = 7;
    shot.settings.picture.quality = Quality::reference;
    BackgroundTracer& reference = document->workspace.background_tracer();
    reference.start(document->shot());
    reference.start(shot);
    BackgroundTracer::Pass pass;
    wait_until("the last pass", [&] {
        pass = reference.take().value_or(pass);
        return pass.samples == 7;
    });
    EXPECT_TRUE(pass.image == PathTracer().trace(shot));

    shot.settings.post.exposure = 3;
    shot.settings.post.tonemap = ToneMap::agx;
    EXPECT_TRUE(reference.is_tracing(shot));
    shot.settings.lighting.rotation = 1;
    EXPECT_FALSE(reference.is_tracing(shot));
}

TEST_F(DocumentTest, MetersTheSubjectAndNotItsGlossyFloor) {
    const auto meter = [&](bool glossy_floor) {
        Settings& settings = document->project.settings;
        settings.pose.glossy_floor = glossy_floor;
        settings.background.kind = Background::color;
        settings.post = {.auto_exposure = true};
        settle();
        return settings.post.exposure;
    };
    EXPECT_FLOAT_EQ(meter(true), meter(false));
}

TEST_F(DocumentTest, LeavesSlowSettingsToATask) {
    write_image(scratch / "wall.png", Image8({2, 2}));
    Settings& settings = document->project.settings;
    settings.background.backplate = (scratch / "wall.png").string();
    settings.post.auto_exposure = true;
    document->update({24, 24}, false);
    EXPECT_TRUE(document->progress() && !document->shot().assets.backplate && settings.post.exposure == 0);
    settle();
    EXPECT_TRUE(document->shot().assets.backplate && settings.post.exposure != 0 && !settings.post.auto_exposure);
    document->undo();
    EXPECT_FALSE(document->history.can_undo());
}

TEST_F(DocumentTest, TheCanvasDrawsOnATaskWhatRenderWould) {
    document->project.settings.picture.samples = 2;
    document->project.settings.transport.bounce = false;
    document->project.settings.view.at_rest = AtRest::realtime;
    settle();
    Canvas canvas(document->workspace.background_tracer(), document->notices, [] {});
    EXPECT_FALSE(canvas.update(document->shot(), Pace::resting, 0));
    EXPECT_TRUE(canvas.is_drawing() && canvas.texture() == nullptr);
    wait_until("the picture", [&] {
        canvas.update(document->shot(), Pace::resting, 0);
        return canvas.is_finished();
    });
    EXPECT_TRUE(canvas.frame().picture == Workspace().render_picture(document->shot()));
}

TEST_F(DocumentTest, ExportsWhatTheSavedSceneRendersAs) {
    ASSERT_TRUE(document->save(scratch / "scene.json"));
    for (const auto& [quality, name] : {std::pair(Quality::realtime, "realtime"), std::pair(Quality::high, "high")}) {
        for (const std::string ending : {".png", ".exr"}) {
            export_picture({40, 30, quality}, scratch / ("exported" + ending));
            Workspace workspace;
            run_job(workspace, {{{(scratch / "scene.json").string()}, {{"size", "40x30"}, {"quality", name}}},
                                scratch / ("rendered" + ending)});
            EXPECT_EQ(read_file(scratch / ("exported" + ending)), read_file(scratch / ("rendered" + ending)));
        }
    }
}

// These would take minutes, and then replace the file, if they could not be cancelled.
TEST_F(DocumentTest, ACancelledExportLeavesTheOldFile) {
    const Path file = scratch.write("picture.png", "old");
    for (const Quality quality : {Quality::realtime, Quality::reference}) {
        {
            Export slow(*document, [] {});
            slow.start({16, 4096, quality, 4096}, file);
            wait_until("some progress", [&] { return slow.progress().value_or(Tasks::Progress{}).fraction > 0; });
            slow.cancel();
            slow.update();
            EXPECT_FALSE(slow.progress());
        }
        EXPECT_EQ(read_file(file), "old");
        EXPECT_TRUE(document->notices.problems.empty());
    }
}

TEST_F(DocumentTest, AddsDuplicatesAndDeletesInStepsOfUndo) {
    const auto shown = [&] {
        settle();
        return document->stage().instances;
    };
    document->add("cube");
    ASSERT_EQ(shown().size(), 2);
    document->duplicate();
    const std::vector<Instance> three = shown();
    ASSERT_EQ(three.size(), 3);
    for (int i = 1; i < 3; ++i) {
        EXPECT_GT(three[i].bounds.min.x, three[i - 1].bounds.max.x);
        EXPECT_NEAR(three[i].bounds.min.y, 0, 1e-6);
    }
    document->remove();
    EXPECT_EQ(shown().size(), 2);
    for (const std::size_t count : {3, 2, 1}) {
        document->undo();
        EXPECT_EQ(shown().size(), count);
    }
    EXPECT_FALSE(document->is_unsaved());
}

TEST_F(DocumentTest, KeepsTheExportFramesSizeAndKnowsItsFolder) {
    PictureSettings& picture = document->project.settings.picture;
    document->project.settings.view.show_frame = true;
    picture.width = picture.height = 2000;
    settle();
    EXPECT_EQ(ivec2(picture.width, document->shot().size().x), ivec2(2000, 24));
    EXPECT_EQ(document->folder(), scratch.path());
}

TEST_F(DocumentTest, NeverExportsOverAnInput) {
    const Path backplate = scratch / "backplate.png";
    write_image(backplate, Image8({2, 2}));
    document->project.settings.background.backplate = backplate.string();
    settle();
    EXPECT_THROW(export_picture({}, backplate), Error);
}

}  // namespace
}  // namespace burnish
