#include <gmock/gmock.h>

#include "scene/geometry/primitives.hpp"
#include "support/near.hpp"
#include "viewer/viewport/camera.hpp"
#include "viewer/viewport/light_handles.hpp"
#include "viewer/viewport/node_handles.hpp"

namespace burnish {
namespace {

constexpr Area handles_picture{{10, 30}, {810, 630}};

struct HandleCase {
    const char* name;
    CameraProjection projection = CameraProjection::perspective;
    UpAxis up = UpAxis::y;
    Transform parent;
};

// Node 1 is the one with the handles. Its cube, node 2, lies away from its origin.
class Handles : public testing::TestWithParam<HandleCase> {
protected:
    Handles() {
        scene.nodes.push_back({.transform = GetParam().parent});
        scene.nodes.push_back({.parent = 0, .transform = {{1, 0, 2}, unit_rotation({0.1F, 0.3F, 0, 1}), vec3(0.5F)}});
        add_object(scene, "cube", std::make_shared<const Mesh>(make_cube()), {}, {.translation = {3, 1, 0}});
        scene.nodes[2].parent = 1;
        settings.camera = {.orbit = {35, 30}, .projection = GetParam().projection};
        settings.pose.up = GetParam().up;
        settings.picture = {.width = 800, .height = 600};
        pin_camera(settings, stage_scene(scene, settings.pose));
    }

    NodeHandles find(HandleMode mode) const {
        const Shot shot{std::make_shared<const Stage>(stage_scene(scene, settings.pose)), nullptr, settings};
        return find_node_handles(scene, 1, shot, handles_picture, mode, 90).value();
    }

    // Where a point of the cube is on the stage.
    vec3 cube_point(vec3 point) const { return transform_point(stage_scene(scene, settings.pose).nodes[2], point); }

    // Between the places in the window of two points, given from the pivot in lengths of an arrow.
    void drag(const NodeHandles& handles, int handle, vec3 from, vec3 to) {
        const auto place = [&](vec3 p) { return handles.lens.to_window(handles.pivot + handles.length * p).value(); };
        scene.nodes[1].transform = handles.dragged(handle, place(from), place(to)).value();
    }

    Scene scene;
    Settings settings;
};

TEST_P(Handles, AnArrowFollowsThePointerAlongTheModelsAxis) {
    for (int axis = 0; axis < 3; ++axis) {
        const NodeHandles handles = find(HandleMode::move);
        const vec3 before = cube_point(vec3(0));
        EXPECT_THAT(handles.pivot, is_near(before));
        EXPECT_EQ(handles.handle_at(handles.path(axis).back()), axis);
        const vec3 along = upright_rotation(settings.pose.up)[axis];
        drag(handles, axis, 0.8F * along, 1.3F * along);
        EXPECT_THAT(cube_point(vec3(0)), is_near(before + 0.5F * handles.length * along));
    }
}

TEST_P(Handles, TheKnobStaysUnderThePointer) {
    const NodeHandles handles = find(HandleMode::move);
    const vec2 knob = handles.lens.to_window(handles.pivot).value();
    EXPECT_EQ(handles.handle_at(knob), free_handle);
    EXPECT_EQ(handles.handle_at(knob + vec2(120, 0)), std::nullopt);
    scene.nodes[1].transform = handles.dragged(free_handle, knob, knob + vec2(70, -40)).value();
    EXPECT_THAT(handles.lens.to_window(cube_point(vec3(0))).value(), is_near(knob + vec2(70, -40), 0.01));
}

TEST_P(Handles, ARingTurnsTheNodeAboutItsMiddle) {
    for (int axis = 0; axis < 3; ++axis) {
        const NodeHandles handles = find(HandleMode::turn);
        const vec3 a = handles.axes[axis];
        const vec3 corner = cube_point(vec3(1)) - handles.pivot;
        drag(handles, axis, handles.axes[(axis + 1) % 3], handles.axes[(axis + 2) % 3]);  // a quarter turn
        EXPECT_THAT(cube_point(vec3(0)), is_near(handles.pivot));
        EXPECT_THAT(cube_point(vec3(1)) - handles.pivot, is_near(glm::cross(a, corner) + a * glm::dot(a, corner)));
    }
}

TEST_P(Handles, ARingSeenEdgeOnRollsLikeAWheel) {
    settings.camera.orbit = {0, 0};
    const NodeHandles handles = find(HandleMode::turn);
    const vec3 corner = cube_point(vec3(1)) - handles.pivot;
    drag(handles, settings.pose.up == UpAxis::z ? 2 : 1, vec3(0), {pi / 2, 0, 0});
    EXPECT_THAT(cube_point(vec3(1)) - handles.pivot, is_near(vec3(corner.z, corner.y, -corner.x)));
}

TEST_P(Handles, ABoxScalesTheNodesOwnAxisAboutItsMiddle) {
    const NodeHandles handles = find(HandleMode::scale);
    const vec3 side = cube_point({1, 0, 0}) - handles.pivot;
    const vec3 top = cube_point({0, 1, 0});
    drag(handles, 0, glm::normalize(side), 1.5F * glm::normalize(side));
    EXPECT_THAT(cube_point({1, 0, 0}), is_near(handles.pivot + 1.5F * side));
    EXPECT_THAT(cube_point({0, 1, 0}), is_near(top));

    drag(handles, 0, glm::normalize(side), -glm::normalize(side));
    EXPECT_GT(scene.nodes[1].transform.scale.x, 0);
    EXPECT_EQ(handles.dragged(free_handle, {400, 300}, {490, 300}).value().scale, vec3(1));
}

const vec4 askew = unit_rotation({0.4F, -0.2F, 0.5F, 0.7F});

INSTANTIATE_TEST_SUITE_P(
    Under, Handles,
    testing::Values(HandleCase{"NoTransform"}, HandleCase{"Orthographic", CameraProjection::orthographic},
                    HandleCase{.name = "ZUp", .up = UpAxis::z},
                    HandleCase{.name = "ATurnedAndScaledParent", .parent = {{2, -1, 3}, askew, vec3(3)}},
                    HandleCase{.name = "AMirror", .up = UpAxis::z, .parent = {{0, 1, 0}, askew, {-2, 2, 2}}}),
    [](const auto& tested) { return tested.param.name; });

TEST(NodeHandles, AreNotOfferedWhereTheyWouldDoNothing) {
    Scene scene;
    scene.nodes = {{}, {.parent = 0}, {.parent = 0, .skin = 0}};
    scene.animations = {std::make_shared<const Animation>(Animation{.channels = {{.node = 1}}})};
    EXPECT_TRUE(is_movable(scene, 0, 0));
    EXPECT_FALSE(is_movable(scene, 1, 0));
    EXPECT_TRUE(is_movable(scene, 1, -1));
    EXPECT_FALSE(is_movable(scene, 2, -1));
}

TEST(LightHandles, AimALightOnANodeAtTheSubject) {
    Scene scene;
    add_object(scene, "cube", std::make_shared<const Mesh>(make_cube()), {},
               {.translation = {0, 0, -4}, .rotation = {0, 1, 0, 0}});
    scene.lights = {{.node = 0, .type = LightType::spot, .position = {3, 4, 0}}};
    aim_at_subject(scene.lights[0], {std::make_shared<const Stage>(stage_scene(scene, {}))});
    EXPECT_THAT(stage_scene(scene, {}).lights[0].direction, is_near(vec3(0.6F, -0.8F, 0)));
}

TEST(OrbitCentre, LeavesThePerspectiveEyeAndTheOrthographicDirection) {
    const Stage stage{.origin = {100, 0, 0}};
    const vec3 point{1, 0.5F, -2};
    Settings settings{.camera = {.orbit = {40, 20}, .distance = 7}};
    const Viewpoint before = find_viewpoint(stage, settings);
    center_orbit(settings, stage, point);
    EXPECT_THAT(find_viewpoint(stage, settings).position, is_near(before.position));
    EXPECT_THAT(project_point(find_viewpoint(stage, settings), point, 1).value(), is_near(vec2(0.5F)));

    settings.camera = {.orbit = {40, 20}, .distance = 7, .projection = CameraProjection::orthographic};
    const Viewpoint square_on = find_viewpoint(stage, settings);
    center_orbit(settings, stage, point);
    EXPECT_EQ(find_viewpoint(stage, settings).axes, square_on.axes);
    EXPECT_FLOAT_EQ(find_viewpoint(stage, settings).half_height, square_on.half_height);
    EXPECT_EQ(settings.camera.target, dvec3(101, 0.5, -2));
}

}  // namespace
}  // namespace burnish
