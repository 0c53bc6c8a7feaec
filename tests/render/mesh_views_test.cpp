#include <gmock/gmock.h>

#include "support/near.hpp"
#include "support/render.hpp"

namespace burnish {
namespace {

// A square from -1 to 1 that faces +Z, with UVs from 0 at its top left corner to `uv_size`.
Mesh facing_square(vec2 uv_size = vec2(1)) {
    Mesh mesh;
    for (const vec2 corner : {vec2(0, 0), vec2(0, 1), vec2(1, 1), vec2(1, 0)}) {
        mesh.positions.emplace_back(2 * corner.x - 1, 1 - 2 * corner.y, 0);
        mesh.normals.emplace_back(0, 0, 1);
        mesh.uvs[0].push_back(corner * uv_size);
        mesh.bounds.add(mesh.positions.back());
    }
    mesh.indices = {0, 1, 2, 0, 2, 3};
    return mesh;
}

// From straight ahead, with no perspective. That square fills the picture.
Shot square_on_shot(const Scene& scene, View view, int size) {
    Settings settings = plain_settings(size);
    settings.camera = {.distance = 1, .use_target = true, .fov = 90, .projection = CameraProjection::orthographic};
    settings.view.kind = view;
    return make_shot(scene, settings, black_environment());
}

Image draw_checker(vec2 uv_size, int size) {
    Scene scene;
    add_object(scene, "square", shared_mesh(facing_square(uv_size)), {});
    return draw_linear(square_on_shot(scene, View::uv_checker, size));
}

TEST(WireframeView, InksEachEdgeAPixelWideWhereverItFalls) {
    for (const double shift : {0.0, 0.3, 0.5}) {  // in pixels
        Scene scene;
        add_object(scene, "square", shared_mesh(facing_square()), {}, {.translation = {shift / 32, 0, 0}});
        const Image image = draw_linear(square_on_shot(scene, View::wireframe, 64));
        const float clay = image.at(16, 32).r;
        float ink = 0;
        for (int x = 16; x < 48; ++x) ink += 1 - image.at(x, 32).r / clay;
        // A row crosses the diagonal at 45 degrees, so it samples a tent of half-width root 2 once a pixel. The sum
        // lies between 1.29 and 1.59, and the ink is not quite black.
        EXPECT_THAT(ink, testing::AllOf(testing::Gt(0.95F * 1.29F), testing::Lt(1.59F))) << shift;
        const auto is_half_inked = [&](int x) { return std::abs(image.at(x, 32).r / clay - 0.5F) < 0.4F; };
        EXPECT_TRUE(is_half_inked(32) || is_half_inked(33)) << shift;
    }
}

TEST(WireframeView, HidesWhatIsBehindEvenGlass) {
    Scene scene;
    add_object(scene, "pane", shared_mesh(facing_square()), {.transmission = 1});
    const Image alone = draw_linear(square_on_shot(scene, View::wireframe, 32));
    add_object(scene, "ball", shared_mesh(make_uv_sphere(8)), {}, {.translation = {0, 0, -2}});
    const Image hidden = draw_linear(square_on_shot(scene, View::wireframe, 32));
    for (std::size_t i = 0; i < alone.texels.size(); ++i) ASSERT_THAT(hidden.texels[i], is_near(alone.texels[i]));
}

TEST(WireframeView, DrawsEveryTriangleOfASmallMeshAndNoFloor) {
    Scene scene;
    add_object(scene, "ball", shared_mesh(make_uv_sphere(128)), {});
    Settings settings = plain_settings(16);
    settings.view.kind = View::wireframe;
    settings.pose.glossy_floor = true;
    draw_linear(make_shot(scene, settings, black_environment()));
    EXPECT_EQ(test_renderer().stats().triangles, scene.meshes[0]->triangle_count());
}

TEST(WireframeView, ShowsMeshesOfLines) {
    Mesh lines = facing_square();
    lines.topology = Topology::lines;
    lines.indices = {0, 2};
    Scene scene;
    add_object(scene, "line", shared_mesh(lines), {});
    const Image image = draw_linear(square_on_shot(scene, View::wireframe, 16));
    EXPECT_GT(image.at(8, 8).r, 2 * image.at(2, 12).r);
}

TEST(UvCheckerView, HasSixteenSquaresToAUnitAndSoShowsStretch) {
    const Image image = draw_checker({1, 0.5F}, 128);
    const auto count_edges = [&](ivec2 step) {
        int edges = 0;
        for (int i = 1; i < 128; ++i) {
            const auto green = [&](int at) { return image.at(step.x * at, step.y * at).g; };
            edges += int(glm::max(green(i), green(i - 1)) > 2 * glm::min(green(i), green(i - 1)));
        }
        return edges;
    };
    EXPECT_EQ(count_edges({1, 0}), 15);
    EXPECT_EQ(count_edges({0, 1}), 7);
}

TEST(UvCheckerView, ShowsWhichWayTheUvsRun) {
    const Image image = draw_checker(vec2(1), 128);
    EXPECT_GT(image.at(120, 0).r, image.at(8, 0).r);
    EXPECT_GT(image.at(0, 120).g, image.at(0, 8).g);
    // In one light square, the F's top bar reaches to the right, and its foot does not.
    const Image letter = draw_checker(vec2(1.0F / 16), 50);
    EXPECT_LT(letter.at(31, 14).r, 0.5F * letter.at(31, 35).r);
    EXPECT_LT(letter.at(19, 35).r, 0.5F * letter.at(31, 35).r);
}

TEST(UvCheckerView, FadesToOneColourWhereItIsTooFineToShow) {
    // A pixel spans 40.3 repeats, so the part of a repeat that is left over can shift its mean by under 1 in 40.
    const Image image = draw_checker(vec2(16 * 40.3F), 16);
    for (const vec4 texel : image.texels) ASSERT_THAT(texel, is_near(image.texels.front(), 1.0 / 40));
}

}  // namespace
}  // namespace burnish
