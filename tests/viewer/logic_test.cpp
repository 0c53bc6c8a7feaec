#include <gmock/gmock.h>

#include <set>

#include "scene/geometry/primitives.hpp"
#include "viewer/document/history.hpp"
#include "viewer/edits.hpp"
#include "viewer/outline.hpp"
#include "viewer/viewport/camera.hpp"
#include "viewer/viewport/quality_policy.hpp"
#include "viewer/viewport/sketch_policy.hpp"
#include "workspace/workspace.hpp"

namespace burnish {
namespace {

// A cube at the origin and a ball behind it, to the right.
Scene cube_and_ball() {
    Scene scene;
    add_object(scene, "cube", std::make_shared<const Mesh>(make_cube()), {});
    add_object(scene, "ball", std::make_shared<const Mesh>(make_uv_sphere(16)), {}, {.translation = {1.5, 0, -4}});
    return scene;
}

vec2 seen_at(const Stage& stage, const Settings& settings, vec3 point) {
    return project_point(find_viewpoint(stage, settings), point,
                         float(settings.picture.width) / float(settings.picture.height))
        .value();
}

// How far pinning moves the corners of the scene, as a share of the picture.
float jump_when_pinned(const Scene& scene, Settings settings) {
    const Stage stage = stage_scene(scene, settings.pose);
    const Settings before = settings;
    pin_camera(settings, stage);
    EXPECT_TRUE(settings.camera.index == -1 && settings.camera.use_target && settings.camera.distance > 0);
    float jump = 0;
    for (int i = 0; i < 8; ++i) {
        const vec3 corner = stage.bounds.corner(i);
        jump = glm::max(jump, glm::distance(seen_at(stage, before, corner), seen_at(stage, settings, corner)));
    }
    return jump;
}

Scene with_camera(const Transform& place, float half_height = 0) {
    Scene scene = cube_and_ball();
    scene.nodes.push_back({.transform = place});
    scene.cameras.push_back({.node = 2, .fov = 50, .half_height = half_height});
    return scene;
}

TEST(Camera, PinningDoesNotMoveThePicture) {
    const Transform turned{.translation = {6, 1, 8}, .rotation = {0, std::sin(0.3F), 0, std::cos(0.3F)}};
    const Transform overhead{.translation = {0, 12, 0}, .rotation = {-0.5F, 0.5F, 0.5F, 0.5F}};
    EXPECT_LT(jump_when_pinned(cube_and_ball(), {.camera = {.orbit = {40, 25}}}), 1e-4);
    EXPECT_LT(jump_when_pinned(cube_and_ball(), {.camera = {.orbit = {40, 25}, .fill = 0.8F}}), 1e-4);
    EXPECT_LT(jump_when_pinned(cube_and_ball(), {.camera = {.use_eye = true, .eye = {5, 4, 9}}}), 1e-4);
    EXPECT_LT(jump_when_pinned(with_camera(turned), {.camera = {.index = 0}}), 1e-4);
    EXPECT_LT(jump_when_pinned(with_camera(overhead), {.camera = {.index = 0}}), 1e-4);
    EXPECT_LT(jump_when_pinned(with_camera(turned, 5), {.camera = {.index = 0}}), 0.01);
}

TEST(Camera, OrbitKeepsTheTargetAndTurningKeepsTheEye) {
    Settings settings;
    const Stage stage = stage_scene(cube_and_ball(), settings.pose);
    orbit_camera(settings, stage, {200, 120});
    EXPECT_EQ(settings.camera.orbit, vec2(-160, 90));
    EXPECT_LT(glm::distance(seen_at(stage, settings, stage.bounds.center()), vec2(0.5F)), 1e-5);

    const vec3 eye = find_viewpoint(stage, settings).position;
    turn_camera(settings, stage, {30, -70});
    EXPECT_EQ(settings.camera.orbit, vec2(-130, 20));
    EXPECT_LT(glm::distance(find_viewpoint(stage, settings).position, eye), 1e-4);
}

TEST(Camera, APanFollowsThePointer) {
    Settings settings{.camera = {.orbit = {30, 20}}, .picture = {.width = 200, .height = 100}};
    const Stage stage = stage_scene(cube_and_ball(), settings.pose);
    pan_camera(settings, stage, {0.2F, 0.1F});
    EXPECT_LT(glm::distance(seen_at(stage, settings, stage.bounds.center()), vec2(0.6F)), 1e-5);
}

TEST(Camera, FliesForwardAndStraightUp) {
    Settings settings{.camera = {.orbit = {90, 0}}};
    const Stage stage = stage_scene(cube_and_ball(), settings.pose);
    const vec3 eye = find_viewpoint(stage, settings).position;
    fly_camera(settings, stage, {0, 2, 1});
    EXPECT_LT(glm::distance(find_viewpoint(stage, settings).position, eye + stage.radius * vec3(-1, 2, 0)), 1e-4);
}

TEST(Camera, LevellingKeepsTheEyeAndTheTargetsPlace) {
    Settings settings{.camera = {.orbit = {40, 25}, .focal_length = 20}};
    const Stage stage = stage_scene(cube_and_ball(), settings.pose);
    const vec3 eye = find_viewpoint(stage, settings).position;
    level_camera(settings, stage);
    EXPECT_LT(glm::distance(find_viewpoint(stage, settings).position, eye), 1e-4);
    EXPECT_LT(glm::distance(seen_at(stage, settings, stage.bounds.center()), vec2(0.5F)), 1e-5);
    EXPECT_NEAR(seen_at(stage, settings, {1, 1, 1}).x, seen_at(stage, settings, {1, -1, 1}).x, 1e-5);
}

TEST(Camera, FramesOneObject) {
    Settings settings;
    const Stage stage = stage_scene(cube_and_ball(), settings.pose);
    const Bounds& ball = stage.instances[1].bounds;
    frame_bounds(settings, stage, ball);
    EXPECT_LT(glm::distance(seen_at(stage, settings, ball.center()), vec2(0.5F)), 1e-5);
    const float top = seen_at(stage, settings, ball.center() + vec3(0, 1, 0)).y;
    EXPECT_TRUE(top > 0 && top < 0.3F) << top;
}

int node_along(const Scene& scene, const Ray& ray) {
    return Workspace().pick(std::make_shared<const Stage>(stage_scene(scene, {})), ray).value_or(Pick{}).instance.node;
}

TEST(Picking, FindsTheNearestSurfaceAndNotItsBox) {
    const Scene scene = cube_and_ball();
    EXPECT_EQ(node_along(scene, {{0.9F, 0, 9}, {0, 0, -1}}), 0);
    EXPECT_EQ(node_along(scene, {{0.9F, 0, -9}, {0, 0, 1}}), 1);
    EXPECT_EQ(node_along(scene, {{2.4F, 0.9F, 9}, {0, 0, -1}}), -1);
    EXPECT_EQ(node_along(scene, {{0.9F, 0, 9}, {0, 0, 1}}), -1);
}

TEST(Picking, SeesWhatTheCameraSees) {
    Scene scene = cube_and_ball();
    const Ray from_inside{{0.9F, 0, 0}, {0, 0, -1}};
    EXPECT_EQ(node_along(scene, from_inside), 1);
    scene.nodes[0].transform.scale.x = -1;
    EXPECT_EQ(node_along(scene, from_inside), 1);
    scene.materials[0].double_sided = true;
    EXPECT_EQ(node_along(scene, from_inside), 0);
    scene.nodes[0].visible = false;
    EXPECT_EQ(node_along(scene, from_inside), 1);
}

TEST(Outline, ListsChildrenUnderTheirOpenParents) {
    const Scene scene{.nodes = {{}, {}, {.parent = 0, .visible = false}, {.parent = 1}, {.parent = 2}}};
    std::vector<std::tuple<int, int, bool>> rows;
    for (const OutlineRow& row : list_outline(scene, {true, false, true, true, true}))
        rows.emplace_back(row.node, row.depth, row.shown);
    EXPECT_EQ(rows, (decltype(rows){{0, 0, true}, {2, 1, false}, {4, 2, false}, {1, 0, true}}));
}

TEST(Outline, CopesWithTenThousandLevels) {
    Scene scene = cube_and_ball();
    for (int i = 1; i < 10'000; ++i) scene.nodes.push_back({.parent = i, .parts = scene.nodes[0].parts});
    EXPECT_EQ(list_outline(scene, std::vector<bool>(scene.nodes.size(), true)).back().depth, 9999);
    const SubtreeContents below = count_subtree(scene, {2});
    EXPECT_EQ(below.triangles, 9999 * 12);
    EXPECT_THAT(below.materials, testing::ElementsAre(0));
}

TEST(Edits, ACopiedMaterialIsTheObjectsOwnUntilRestored) {
    Project project{.scene = cube_and_ball()};
    project.scene.nodes[1].parts[0].material = 0;
    project.loaded = std::make_shared<const Scene>(project.scene);
    EXPECT_TRUE(is_shared_material(project.scene, {1}, 0));
    const int copy = unshare_material(project.scene, {1}, 0);
    EXPECT_EQ(project.scene.nodes[1].parts[0].material, copy);
    EXPECT_FALSE(is_shared_material(project.scene, {0}, 0));
    restore_materials(project, {1});
    EXPECT_EQ(project.scene.nodes, project.loaded->nodes);
}

TEST(Edits, ANewLightShinesAtTheSceneWhicheverWayIsUp) {
    Project project{.scene = cube_and_ball(), .settings = {.pose = {.up = UpAxis::z}}};
    add_light(project, stage_scene(project.scene, project.settings.pose), LightType::spot);
    const Stage stage = stage_scene(project.scene, project.settings.pose);
    const Light& light = stage.lights.at(0);
    EXPECT_GT(light.position.y, stage.bounds.center().y);
    EXPECT_LT(glm::distance(light.direction, glm::normalize(stage.bounds.center() - light.position)), 1e-4);
}

TEST(History, UndoesWorkAndLeavesTheCameraAlone) {
    Project project{.scene = cube_and_ball()};
    History history(project);
    project.settings.camera.orbit = {10, 20};
    history.commit(project);
    EXPECT_FALSE(history.can_undo() || history.is_unsaved(project));

    project.scene.nodes[0].visible = false;
    history.commit(project);
    project.settings.post.exposure = 2;
    project.settings.camera.orbit = {30, 40};
    history.undo(project);
    EXPECT_TRUE(project.settings.post.exposure == 0 && !project.scene.nodes[0].visible && history.is_unsaved(project));
    history.undo(project);
    EXPECT_TRUE(project.scene.nodes[0].visible && !history.is_unsaved(project));
    EXPECT_EQ(project.settings.camera.orbit, vec2(30, 40));

    history.redo(project);
    EXPECT_FALSE(project.scene.nodes[0].visible);
    project.settings.post.gamma = 2;
    history.commit(project);
    EXPECT_FALSE(history.can_redo());
    history.mark_saved(project);
    EXPECT_FALSE(history.is_unsaved(project));
}

TEST(History, ForgetsItsOldestSteps) {
    Project project;
    History history(project);
    for (std::size_t i = 0; i < History::most_steps + 5; ++i) {
        ++project.settings.picture.samples;
        history.commit(project);
    }
    while (history.can_undo()) history.undo(project);
    EXPECT_EQ(project.settings.picture.samples, 5);
}

// A device's frame time at each step.
using Device = std::array<double, QualityPolicy::step_count>;

// The step of each frame. The first at any step compiles shaders.
std::vector<int> run_device(QualityPolicy& policy, const Device& device, int frames) {
    std::vector<int> steps;
    std::set<int> compiled;
    for (int i = 0; i < frames; ++i) {
        steps.push_back(policy.step());
        policy.record(steps.back(), device[steps.back()] + (compiled.insert(steps.back()).second ? 900 : 0));
    }
    return steps;
}

TEST(QualityPolicy, AFastDeviceNeverDropsQualityDespiteHiccups) {
    QualityPolicy policy(40);
    for (int frame = 0; frame < 200; ++frame) {
        policy.record(policy.step(), frame % 3 == 0 ? 500 : 8);
        ASSERT_EQ(policy.step(), 0);
    }
}

TEST(QualityPolicy, ASlowDeviceSettlesAtTheBestStepThatFits) {
    QualityPolicy policy(40);
    const std::vector<int> steps = run_device(policy, {300, 190, 80, 48, 34, 28, 24, 21, 19, 17}, 200);
    EXPECT_THAT(std::vector(steps.begin() + 12, steps.end()), testing::Each(4));
}

TEST(QualityPolicy, AVerySlowDeviceGivesWayAfterTwoFrames) {
    QualityPolicy policy(40);
    for (int i = 0; i < 2; ++i) policy.record(0, 2000);
    EXPECT_EQ(policy.step(), QualityPolicy::step_count - 1);
}

TEST(QualityPolicy, FramesAtRestChooseTheStepBeforeAnythingMoves) {
    QualityPolicy policy(40);
    for (int i = 0; i < 4; ++i) policy.record(0, 300);
    EXPECT_GE(policy.step(), 3);
    for (int i = 0; i < 2; ++i) policy.record(0, 10);
    EXPECT_EQ(policy.step(), 0);
}

TEST(QualityPolicy, ClimbsBackWhenTheSceneGetsLighter) {
    QualityPolicy policy(40);
    run_device(policy, {900, 600, 300, 200, 80, 68, 58, 50, 44, 39}, 20);
    EXPECT_EQ(policy.step(), QualityPolicy::step_count - 1);
    run_device(policy, {9, 6, 3, 2, 1, 1, 1, 1, 1, 1}, 100);
    EXPECT_EQ(policy.step(), 0);
}

TEST(QualityPolicy, KeepsItsPixelsWhereNoStepIsQuickEnough) {
    QualityPolicy policy(40);
    run_device(policy, {900, 600, 300, 200, 90, 82, 74, 68, 63, 60}, 100);
    EXPECT_EQ(policy.step(), 4);
    run_device(policy, {450, 300, 150, 100, 39, 34, 30, 27, 24, 22}, 100);
    EXPECT_EQ(policy.step(), 4);
    run_device(policy, {600, 400, 200, 130, 60, 50, 44, 38, 34, 30}, 100);
    EXPECT_EQ(policy.step(), 7);
}

TEST(QualityPolicy, SeldomRetriesAStepThatProvedTooSlow) {
    QualityPolicy policy(40);
    const std::vector<int> steps = run_device(policy, {100, 70, 10, 8, 6, 5, 5, 4, 4, 4}, 1000);
    EXPECT_LT(std::ranges::count(steps, 1), 30);
    EXPECT_GT(std::ranges::count(steps, 2), 950);
}

TEST(SketchPolicy, StandsInForALatePictureUntilOneKeepsUp) {
    SketchPolicy policy;
    EXPECT_FALSE(policy.wants_sketch(false, 0) || policy.wants_sketch(false, 9));
    EXPECT_FALSE(policy.wants_sketch(true, 10));
    EXPECT_TRUE(policy.wants_sketch(true, 10.2));
    policy.note_sketch();
    EXPECT_FALSE(policy.wants_sketch(false, 11));
    EXPECT_TRUE(policy.wants_sketch(true, 12));
    EXPECT_FALSE(policy.takes_frame(30, true, true));
    EXPECT_TRUE(policy.takes_frame(0.05, true, true));
    EXPECT_FALSE(policy.wants_sketch(true, 41));
}

TEST(SketchPolicy, GivesWayWhereEveryFrameIsSlow) {
    SketchPolicy policy;
    policy.note_sketch();
    for (int i = 0; i < 2; ++i) policy.takes_frame(0.5, true, true);
    EXPECT_TRUE(policy.takes_frame(0.5, true, true));
    EXPECT_FALSE(policy.wants_sketch(true, 0) || policy.wants_sketch(true, 0.6));
}

TEST(QualityPolicy, StepsOnlyTakeAway) {
    const Settings full{.picture = {.width = 3, .height = 720},
                        .transport = {.global_illumination = false},
                        .view = {.kind = View::bloom}};
    EXPECT_EQ(reduce_quality(full, 0), full);
    const Settings least = reduce_quality(full, QualityPolicy::step_count - 1);
    EXPECT_TRUE(least.picture.width == 1 && least.picture.height == 180 && least.raster.msaa == 1 &&
                !least.transport.global_illumination && least.post.bloom);
}

}  // namespace
}  // namespace burnish
