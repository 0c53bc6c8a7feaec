#include <gmock/gmock.h>

#include <algorithm>

#include "scene/geometry/primitives.hpp"
#include "scene/staging/viewpoint.hpp"

namespace burnish {
namespace {

// Each test adds to a ball that fills the cube from -1 to 1.
class FindSubject : public testing::Test {
protected:
    FindSubject() { add(make_uv_sphere(32), vec3(0), vec3(1)); }

    void add(Mesh mesh, vec3 place, vec3 size, const Material& material = {}) {
        add_object(scene, "", std::make_shared<const Mesh>(std::move(mesh)), material,
                   {.translation = place, .scale = size});
    }

    void add_to_ball(const std::vector<vec3>& corners) {
        Mesh mesh{.indices = scene.meshes[0]->indices, .positions = scene.meshes[0]->positions};
        for (const vec3 corner : corners) {
            mesh.indices.push_back(std::uint32_t(mesh.positions.size()));
            mesh.positions.push_back(corner);
        }
        scene.meshes[0] = std::make_shared<const Mesh>(finish_mesh(std::move(mesh)));
    }

    static Mesh inside_out(Mesh mesh) {
        std::ranges::reverse(mesh.indices);
        return mesh;
    }

    Stage stage() const { return stage_scene(scene, {.frame_subject = true}); }

    void expect_ball(const std::string& left_out) const {
        const Stage found = stage();
        EXPECT_NEAR(found.radius, 1, 1e-3);
        EXPECT_LT(glm::length(dvec3(found.bounds.center()) + found.origin), 1e-3);
        EXPECT_EQ(found.instances.size(), scene.nodes.size());
        EXPECT_THAT(found.guesses, testing::ElementsAre(testing::HasSubstr(left_out)));
    }

    void expect_everything() const {
        const Stage plain = stage_scene(scene, {});
        EXPECT_TRUE(find_viewpoint(stage(), {}) == find_viewpoint(plain, {}));
        EXPECT_TRUE(stage().guesses.empty());
    }

    Scene scene;
};

TEST_F(FindSubject, LeavesOutStraysAtAnyDistanceAndKeepsDepthForTheSubject) {
    add_to_ball({{20, 0, 0}, {20, 0.1F, 0}, {20, 0, 0.1F}});
    expect_ball("stray");
    add(make_cube(), {0, -700, 0}, vec3(0.05F));
    add(make_cube(), {0, 0, -1e6F}, vec3(0.1F));
    expect_ball("stray");
    const Viewpoint viewpoint = find_viewpoint(stage(), {});
    const vec2 range = fit_depth_range(stage(), viewpoint);
    EXPECT_LT(range.x, viewpoint.position.z - 1);
    EXPECT_GT(range.y, 1e6F);
}

TEST_F(FindSubject, LeavesOutAVertexThatWasFlungAway) {
    add_to_ball({{0, 0, 0}, {0, 0.2F, 0}, {500, 40, 0}});
    expect_ball("stray");
}

TEST_F(FindSubject, LeavesOutAScansStrayPoints) {
    Mesh cloud{.topology = Topology::points, .positions = scene.meshes[0]->positions};
    cloud.positions.emplace_back(50, 60, 0);
    for (std::uint32_t i = 0; i < cloud.positions.size(); ++i) cloud.indices.push_back(i);
    scene.meshes[0] = std::make_shared<const Mesh>(finish_mesh(std::move(cloud)));
    expect_ball("stray");
}

TEST_F(FindSubject, LeavesOutAFloorInTheSameMesh) {
    add_to_ball({{-50, -1, 50}, {50, -1, 50}, {0, -1, -50}});
    expect_ball("floor");
}

TEST_F(FindSubject, LeavesOutASlabUnderASky) {
    add(make_cube(), {0, -1.5F, 0}, {100, 0.5F, 100});
    expect_ball("floor");
    add(inside_out(make_uv_sphere(16)), vec3(0), vec3(90));
    expect_ball("a wide floor and a sky dome");
}

TEST_F(FindSubject, TellsABakedShadowFromABase) {
    add(make_plane(), {0, -1, 0}, vec3(3));
    expect_everything();
    scene.materials[1].alpha_mode = AlphaMode::blend;
    expect_ball("shadow");
}

TEST_F(FindSubject, KeepsAPairAnAerialATableTopAndAShell) {
    const Scene lone = scene;
    for (const auto& [place, size] : {std::pair(vec3(100, 0, 0), vec3(0.5F)),
                                      {{0, 15, 0}, {0.001F, 15, 0.001F}},
                                      {{0, 1, 0}, {9, 0.05F, 9}},
                                      {vec3(0), vec3(30)}}) {
        scene = lone;
        add(make_cube(), place, size);
        expect_everything();
    }
}

}  // namespace
}  // namespace burnish
