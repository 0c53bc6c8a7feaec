#include <rapidcheck.h>

#include "scene/geometry/primitives.hpp"
#include "scene/staging/pose.hpp"
#include "support/near.hpp"
#include "support/scratch.hpp"
#include "support/sound_scene.hpp"

namespace burnish {
namespace {

using testing::ElementsAre;
using testing::FloatNear;

// Facing +Z, with the image upright on it.
Mesh picture_quad() {
    Mesh mesh{.indices = {0, 1, 2, 0, 2, 3}, .positions = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}};
    mesh.uvs[0] = {{0, 1}, {1, 1}, {1, 0}, {0, 0}};
    return mesh;
}

vec3 bitangent_at(const Mesh& mesh, std::uint32_t i) {
    return glm::cross(mesh.normals[i], vec3(mesh.tangents[i])) * mesh.tangents[i].w;
}

TEST(FinishMesh, TangentsPointRightAndUpTheImage) {
    const Mesh mesh = finish_mesh(picture_quad());
    ASSERT_EQ(mesh.tangents.size(), 4U);
    for (std::uint32_t i = 0; i < 4; ++i) {
        EXPECT_THAT(mesh.tangents[i], is_near(vec4(1, 0, 0, 1)));
        EXPECT_THAT(bitangent_at(mesh, i), is_near(vec3(0, 1, 0)));
    }
}

TEST(FinishMesh, SplitsVerticesAtAMirrorSeam) {
    Mesh mirrored{.indices = {0, 1, 2, 0, 2, 3}, .positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0}}};
    mirrored.uvs[0] = {{0, 1}, {1, 1}, {0, 0}, {1, 1}};
    const Mesh mesh = finish_mesh(mirrored);
    EXPECT_EQ(mesh.positions.size(), 6U);
    for (int corner = 0; corner < 6; ++corner) {
        EXPECT_THAT(vec3(mesh.tangents[mesh.indices[corner]]), is_near(vec3(corner < 3 ? 1 : -1, 0, 0)));
        EXPECT_THAT(bitangent_at(mesh, mesh.indices[corner]), is_near(vec3(0, 1, 0)));
    }
}

TEST(FinishMesh, TangentsDoNotDependOnIndexing) {
    Mesh skewed = picture_quad();
    skewed.normals.assign(4, vec3(0, 0, 1));
    skewed.uvs[0][3] = {0.3F, 0.4F};
    const Mesh shared = finish_mesh(skewed);
    const Mesh apart = finish_mesh(separate_faces(skewed));
    for (int i = 0; i < 6; ++i) EXPECT_THAT(apart.tangents[i], is_near(shared.tangents[shared.indices[i]]));
}

TEST(FinishMesh, KeepsGivenTangentsAndRepairsZeroNormals) {
    Mesh given = picture_quad();
    given.normals = {{0, 0, 0}, {0, 0, 5}, {0, 0, 1}, {std::nanf(""), 0, 0}};
    given.tangents.assign(4, vec4(0, 1, 0, -1));
    const Mesh mesh = finish_mesh(given);
    EXPECT_THAT(mesh.normals, testing::Each(is_near(vec3(0, 0, 1))));
    EXPECT_THAT(mesh.tangents, testing::Each(is_near(vec4(0, 1, 0, -1))));
}

TEST(FinishMesh, MovesThePivotOnlyForFarRigidGeometry) {
    Mesh far = picture_quad();
    EXPECT_EQ(finish_mesh(far).pivot, dvec3(0));
    for (vec3& position : far.positions) position.x += 5000;
    EXPECT_EQ(finish_mesh(far).pivot, dvec3(5000.5, 0.5, 0));
    EXPECT_EQ(finish_mesh(far).bounds.max, vec3(0.5F, 0.5F, 0));
    far.joints.assign(4, ivec4(0));
    far.weights.assign(4, vec4(1, 0, 0, 0));
    EXPECT_EQ(finish_mesh(far).pivot, dvec3(0));
}

TEST(FinishMesh, MakesAnyNumbersFitToDraw) {
    EXPECT_TRUE(rc::check([] {
        const auto number = [] {
            return *rc::gen::element(0.0F, 0.0F, 1.0F, -1.0F, 0.3F, 1e-30F, 1e17F, infinity, NAN);
        };
        Mesh mesh;
        for (int i = 0; i < 6; ++i) {
            mesh.positions.push_back({number(), number(), number()});
            mesh.normals.push_back({number(), number(), number()});
            mesh.uvs[0].push_back({number(), number()});
        }
        for (int i = 0; i < 20; ++i) mesh.indices.push_back(*rc::gen::resize(100, rc::gen::inRange(0, 7)));
        RC_ASSERT(mesh_fault(finish_mesh(mesh)).empty());
    }));
}

TEST(MeanChord, IsFourVolumesOverTheAreaOfAClosedMeshOnly) {
    EXPECT_FLOAT_EQ(mean_chord(make_cube()), 4.0F * 8 / 24);
    EXPECT_EQ(mean_chord(make_plane()), std::numeric_limits<float>::max());
}

TEST(SampleChannel, StepsAndLinesHoldTheirEnds) {
    Channel channel{.target = Channel::Target::weights, .times = {1, 3}, .values = {10, 20}};
    EXPECT_THAT(sample_channel(channel, 0), ElementsAre(10));
    EXPECT_THAT(sample_channel(channel, 1.5F), ElementsAre(12.5F));
    EXPECT_THAT(sample_channel(channel, 9), ElementsAre(20));
    channel.curve = Channel::Curve::step;
    EXPECT_THAT(sample_channel(channel, 2.99F), ElementsAre(10));
    EXPECT_THAT(sample_channel(channel, 3), ElementsAre(20));
}

TEST(SampleChannel, ASplineReproducesACubic) {
    // t³ and its slope at 1 and 3. The outer tangents must not count.
    const Channel channel{0, Channel::Target::weights, Channel::Curve::cubic_spline, {1, 3}, {99, 1, 3, 27, 27, 99}};
    for (const float t : {1.0F, 1.5F, 2.0F, 2.75F, 3.0F}) {
        EXPECT_THAT(sample_channel(channel, t), ElementsAre(FloatNear(t * t * t, 1e-4F)));
    }
}

TEST(SampleChannel, RotationsTurnEvenlyTheShortWay) {
    const float s = std::sin(pi / 3);  // a third of a turn about Z, stored with the opposite sign
    const Channel channel{
        .target = Channel::Target::rotation, .times = {0, 1}, .values = {0, 0, 0, 1, 0, 0, -s, -0.5F}};
    const std::vector<float> q = sample_channel(channel, 0.25F);
    EXPECT_THAT(vec4(q[0], q[1], q[2], q[3]), is_near(vec4(0, 0, std::sin(pi / 12), std::cos(pi / 12))));
}

Scene animated_quad(Mesh mesh, Channel channel) {
    Scene scene;
    add_object(scene, "quad", std::make_shared<Mesh>(finish_mesh(std::move(mesh))), {});
    scene.animations.push_back(std::make_shared<Animation>(Animation{"move", 1, {std::move(channel)}}));
    return scene;
}

TEST(Pose, TheStageFollowsTheAnimation) {
    const Scene scene = animated_quad(picture_quad(), {.times = {0, 1}, .values = {2, 0, 0, 4, 0, 0}});
    const Stage stage = stage_scene(scene, {.time = 0.5F});
    EXPECT_THAT(stage.bounds.min, is_near(vec3(3, 0, 0)));
    EXPECT_EQ(stage.instances[0].mesh, scene.meshes[0]);
    EXPECT_THAT(stage_scene(scene, {.animation = -1, .time = 0.5F}).bounds.min, is_near(vec3(0)));
    EXPECT_THAT([&] { stage_scene(scene, {.animation = 1}); }, fails_with("no animation 1"));
}

TEST(Pose, MorphTargetsAddByWeight) {
    Mesh mesh = picture_quad();
    mesh.targets = {{.positions = std::vector(4, vec3(0, 0, 4))}, {.normals = std::vector(4, vec3(2, 0, 0))}};
    const Scene scene =
        animated_quad(mesh, {.target = Channel::Target::weights, .times = {0, 1}, .values = {0, 0, 0.5F, 1}});
    const Stage stage = stage_scene(scene, {.time = 0.5F});
    EXPECT_THAT(stage.bounds.min, is_near(vec3(0, 0, 1)));
    EXPECT_THAT(stage.instances[0].mesh->normals[0], is_near(glm::normalize(vec3(1, 0, 1))));
}

TEST(Pose, ASkinBendsAtItsJointAndIgnoresItsNode) {
    Mesh mesh = picture_quad();
    mesh.joints.assign(4, ivec4(0, 1, 0, 0));
    mesh.weights = {{1, 0, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0.4F, 0.4F, 0, 0}};
    const float s = std::sqrt(0.5F);
    Scene scene = animated_quad(mesh, {2, Channel::Target::rotation, {}, {0}, {s, 0, 0, s}});
    scene.nodes[0].transform.translation.x = 100;
    scene.nodes[0].skin = 0;
    scene.nodes.push_back({.transform = {.translation = {2, 0, 0}}});
    scene.nodes.push_back({.parent = 1, .transform = {.translation = {0, 0.5, 0}}});
    const mat4 unbind(to_matrix({.translation = {0, -0.5, 0}}));
    scene.skins.push_back(std::make_shared<Skin>(Skin{{1, 2}, {mat4(1), unbind}}));

    const Instance posed = stage_scene(scene, {}).instances.at(0);
    const auto at = [&](int i) { return transform_point(posed.transform, posed.mesh->positions[i]); };
    EXPECT_THAT(at(1), is_near(vec3(3, 0, 0)));
    EXPECT_THAT(at(2), is_near(vec3(3, 0.5F, 0.5F)));
    EXPECT_THAT(at(3), is_near(vec3(2, 0.75F, 0.25F)));
    EXPECT_THAT(posed.mesh->normals[2], is_near(vec3(0, -1, 0)));
}

}  // namespace
}  // namespace burnish
