#include "viewer/workspace.hpp"

#include "support/scratch.hpp"
#include "viewer/recent_files.hpp"
#include "viewer/reference.hpp"
#include "viewer/waiting.hpp"

namespace burnish {
namespace {

constexpr std::string_view one_triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

class WorkspaceTest : public testing::Test {
protected:
    WorkspaceTest() {
        setenv("XDG_STATE_HOME", (scratch / "state").c_str(), 1);
        const auto open = [this](const LoadContext& context) {
            Project project = open_project({model.string()}, context);
            project.settings.env = "white";
            return project;
        };
        workspace = std::make_unique<Workspace>(ViewerOptions{.open = open, .watch = true}, [] {});
        settle();
    }

    void settle() {
        wait_until("the loads to end", [&] {
            workspace->update({24, 24}, false);
            return !workspace->progress();
        });
    }

    Scratch scratch;
    Path model = scratch.write("model.obj", one_triangle);
    std::unique_ptr<Workspace> workspace;
};

TEST_F(WorkspaceTest, AFailedLoadKeepsEverythingAndSaysWhy) {
    const Project before = workspace->project;
    const auto expect_refusal = [&](const std::string& name) {
        settle();
        EXPECT_TRUE(workspace->project == before);
        EXPECT_FALSE(workspace->history.can_undo());
        EXPECT_THAT(workspace->notices.problems.at(0).text, testing::HasSubstr(name));
    };
    workspace->open({scratch.write("broken.glb", "not a model").string()});
    expect_refusal("broken.glb");
    workspace->choose_environment(scratch.write("broken.hdr", "not a panorama").string());
    expect_refusal("broken.hdr");
    workspace->replace_map(0, Slot::normal, scratch.write("broken.png", "not a picture"));
    expect_refusal("broken.png");
}

TEST_F(WorkspaceTest, GoingBackToAnEnvironmentLoadsNothing) {
    const auto white = workspace->shot().environment;
    workspace->choose_environment("none");
    settle();
    EXPECT_NE(workspace->shot().environment, white);
    workspace->undo();
    workspace->update({24, 24}, false);
    EXPECT_EQ(workspace->shot().environment, white);
}

TEST_F(WorkspaceTest, AGestureIsOneStepOfUndo) {
    for (const float exposure : {1.0F, 2.0F, 3.0F}) {
        workspace->project.settings.exposure = exposure;
        workspace->update({24, 24}, exposure < 3);
    }
    workspace->undo();
    EXPECT_EQ(workspace->project.settings.exposure, 0);
    EXPECT_FALSE(workspace->history.can_undo());
}

TEST_F(WorkspaceTest, AChangedFileReloadsAndKeepsTheEdits) {
    workspace->apply_material("gold");
    settle();
    scratch.write("model.obj", std::string(one_triangle) + "v 1 1 0\nf 2 4 3\n");
    wait_until("the reload", [&] {
        workspace->poll_files();
        workspace->update({24, 24}, false);
        return count_triangles(workspace->project.scene) == 2;
    });
    const Stage& stage = workspace->stage();
    EXPECT_EQ(stage.materials[stage.instances.at(0).material].source, "gold");
    EXPECT_TRUE(workspace->is_unsaved());
}

TEST_F(WorkspaceTest, OnlyASaveThatWorksCounts) {
    workspace->project.settings.exposure = 1;
    EXPECT_FALSE(workspace->save(model / "scene.json"));
    EXPECT_TRUE(workspace->is_unsaved());
    EXPECT_TRUE(workspace->save(scratch / "100% ## mine.json"));
    EXPECT_FALSE(workspace->is_unsaved());
    EXPECT_THAT(read_recent_files(), testing::ElementsAre(scratch / "100% ## mine.json", model));
}

TEST_F(WorkspaceTest, TheReferenceRefinesToTheTracersOwnPicture) {
    Shot shot = workspace->shot();
    shot.settings.samples = 7;
    Reference reference([] {});
    reference.start(workspace->shot());
    reference.start(shot);
    Reference::Pass pass;
    wait_until("the last pass", [&] {
        pass = reference.take().value_or(pass);
        return pass.samples == 7;
    });
    EXPECT_TRUE(pass.image == trace_image(shot));

    shot.settings.exposure = 3;
    shot.settings.tonemap = ToneMap::agx;
    EXPECT_TRUE(reference.is_tracing(shot));
    shot.settings.env_rotation = 1;
    EXPECT_FALSE(reference.is_tracing(shot));
}

}  // namespace
}  // namespace burnish
