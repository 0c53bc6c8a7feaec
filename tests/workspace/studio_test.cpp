#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <string>

#include "content/cube_file.hpp"
#include "content/looks.hpp"
#include "core/files.hpp"
#include "image/codecs.hpp"
#include "support/render.hpp"
#include "support/scratch.hpp"
#include "support/trace.hpp"
#include "trace/post/post_processor.hpp"
#include "workspace/metering.hpp"
#include "workspace/workspace.hpp"

namespace burnish {

#include "lib/grading.glsl"
#include "lib/projected_ground.glsl"

namespace {

// A glowing square at the origin, seen from above.
Shot card_shot(float half_side, const CameraSettings& camera, int samples) {
    Scene scene;
    add_object(scene, "card", shared_mesh(make_plane()), glowing_material(vec3(1), 1), {.scale = vec3(half_side)});
    Settings settings = plain_settings();
    settings.camera = camera;
    settings.camera.orbit = {0, 90};
    settings.picture.samples = samples;
    settings.transport.max_bounces = 1;
    return make_shot(scene, settings, black_environment());
}

// The sum of the light, and its mean squared distance from the middle, in pixels.
vec2 light_and_spread(const Image& image) {
    vec2 sums(0);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const vec2 away = vec2(x, y) + 0.5F - 0.5F * vec2(image.size());
            sums += image.at(x, y).g * vec2(1, glm::dot(away, away));
        }
    }
    return {sums.x, sums.y / sums.x};
}

TEST(StudioCamera, BlursByTheThinLensCircle) {
    // A 24 mm lens at f/0.024 is 1 wide. Focused at 2, it spreads a point at 1 over half of the frame's height.
    CameraSettings camera{.distance = 1, .fov = glm::degrees(2 * std::atan(0.5F)), .fstop = 0.024F, .focus = 2};
    const float side = 0.2F * 33;
    const float sharp = (square(side) + 1) / 6;  // the card's own spread, and a pixel's
    const float blurred = sharp + square(33.0F / 4) / 2;
    for (const Image& image : {draw_linear(card_shot(0.1F, camera, 64)), trace_linear(card_shot(0.1F, camera, 64))}) {
        EXPECT_NEAR(light_and_spread(image).y, blurred, 0.05F * blurred);
    }
    camera.focus = 0;
    for (const Image& image : {draw_linear(card_shot(0.1F, camera, 64)), trace_linear(card_shot(0.1F, camera, 16))}) {
        EXPECT_NEAR(light_and_spread(image).y, sharp, 0.05F * sharp);
    }
}

TEST(StudioCamera, OrthographicSizeIsTheSameAtAnyDepth) {
    for (const double height : {0.0, 3.0}) {
        const Shot shot = card_shot(0.5F,
                                    {.distance = 1,
                                     .use_target = true,
                                     .target = {0, height, 0},
                                     .fov = 90,
                                     .projection = CameraProjection::orthographic},
                                    16);
        for (const Image& image : {draw_linear(shot), trace_linear(shot)}) {
            EXPECT_NEAR(light_and_spread(image).x, square(16.5F), 4);  // a sixteenth of each pixel on its edge
        }
    }
}

TEST(StudioMeter, BringsThePictureToMiddleGreyWhateverItsLamps) {
    Image image({10, 10}, vec4(vec3(8 * MIDDLE_GREY), 1));
    image.at(0, 0) = {1e4F, 1e4F, 1e4F, 1};
    for (int x = 0; x < 10; ++x) image.at(x, 1) = vec4(0);
    EXPECT_NEAR(meter_exposure(image), -3, 1e-3);
    EXPECT_EQ(meter_exposure(Image({4, 4})), 0);
}

// One colour through the GPU's post-processing and the CPU's, which must agree, with no tone map or curve.
void expect_graded(vec3 color, PostSettings post, vec3 expected, const PostAssets& assets = {}) {
    post.bloom = post.dither = false;
    post.tonemap = ToneMap::none;
    post.gamma = 1;
    const Image image({1, 1}, vec4(color, 1));
    test_renderer().post_process(image, {.post = post}, assets);
    PostProcessor cpu(image.size(), {.post = post}, assets);
    cpu.add(image);
    for (const Image8& picture : {test_renderer().read_picture(), cpu.take()}) {
        for (int c = 0; c < 3; ++c) EXPECT_NEAR(picture.at(0, 0)[c], 255 * expected[c], 1) << "channel " << c;
    }
}

TEST(StudioGrading, GivesItsKnownValues) {
    expect_graded({0.18F, 0.36F, 0.09F}, {.contrast = 2}, {0.18F, 0.72F, 0.045F});
    expect_graded({1, 0, 0}, {.saturation = 0}, vec3(0.2126F));
    expect_graded(0.3F * black_body_color(3200), {.white_balance = 3200}, 0.3F * black_body_color(6500));
    expect_graded(vec3(0.18F), {.false_color = true}, {0.05F, 0.6F, 0.05F});
    expect_graded(vec3(10), {.false_color = true}, {1, 0, 0});
    EXPECT_NEAR(vignette_at({1, 1}, {16, 9}, 0.4F), 0.6, 1e-5);
    // CIE illuminant A.
    const vec3 tungsten = xyz_to_linear({1.0985F, 1, 0.3558F});
    EXPECT_LT(glm::distance(black_body_color(2856), tungsten), 0.02F);
}

TEST(StudioGrading, ReadsAndAppliesCubeFiles) {
    const Scratch scratch;
    const Path file = scratch / "grade.cube";
    const auto table = [&](const char* head, const char* row) {
        std::string text = head;
        for (int i = 0; i < 8; ++i) text += fmt::format(fmt::runtime(row), i % 2, i / 2 % 2, i / 4);
        write_file(file, text);
        return PostAssets{.lut = std::make_shared<const Lut>(read_cube_file(file))};
    };
    const vec3 color{0.2F, 0.5F, 0.9F};
    const PostSettings post{.lut = file.string()};
    expect_graded(color, post, color, table("LUT_3D_SIZE 2\n", "{} {} {}\n"));
    expect_graded(color, post, {0.45F, 0.1F, 0.25F},
                  table("\xEF\xBB\xBF# by hand\r\nTITLE \"a b\"\r\nLUT_3D_SIZE\t2\r\nDOMAIN_MAX 2 2 2\r\n\r\n",
                        " {2}.0\t{0}e0  +{1} \r\n"));
    EXPECT_THROW(table("LUT_3D_SIZE 3\n", "{} {} {}\n"), Error);
    EXPECT_THROW(table("LUT_3D_SIZE 2\n", "{} {},{}\n"), Error);
    EXPECT_THROW(table("LUT_1D_SIZE 8\n", "{} {} {}\n"), Error);
}

Image8 studio_picture(std::vector<Assignment> options) {
    options.insert(options.end(), {{"size", "24x12"}, {"samples", "1"}, {"bounce", "off"}, {"distance", "20"}});
    static auto* const workspace = new Workspace();
    return workspace->render_picture(workspace->compose(workspace->load({{"cube"}, options})));
}

TEST(StudioLooks, WhiteIsPureAndABackplateIsUpright) {
    const Scratch scratch;
    Image8 plate({24, 48}, Rgba8(200, 40, 10, 255));
    std::fill_n(plate.texels.begin(), 24 * 24, Rgba8(10, 90, 220, 255));
    write_image(scratch / "plate.png", plate);
    for (const char* quality : {"realtime", "reference"}) {
        const Image8 white = studio_picture({{"look", "white"}, {"quality", quality}});
        EXPECT_EQ(white.at(0, 0), Rgba8(255));
        EXPECT_NE(middle_of(white), Rgba8(255));
        const Image8 plated = studio_picture({{"look", "white"},
                                              {"backplate", (scratch / "plate.png").string()},
                                              {"exposure", "auto"},
                                              {"bloom", "off"},
                                              {"quality", quality}});
        EXPECT_EQ(plated.at(0, 0), plate.texels.front());
        EXPECT_EQ(plated.at(23, 11), plate.texels.back());
    }
}

TEST(StudioLooks, WhiteShowsAFaceTowardsTheCameraInItsOwnColour) {
    Workspace workspace;
    const Project chalk = workspace.load({{"sphere"},
                                          {{"look", "white"},
                                           {"material", "chalk"},
                                           {"orbit", "30,18"},
                                           {"ground", "off"},
                                           {"size", "9"},
                                           {"samples", "1024"}}});
    const vec4 middle = middle_of(trace_linear(workspace.compose(chalk)));
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(middle[c], 1, 0.1F);  // a seventh of a stop
}

TEST(StudioFiles, MoveWithTheirSceneFile) {
    const Scratch scratch;
    write_image(scratch / "old/plate.png", Image8({2, 2}, Rgba8(255)));
    scratch.write("old/grade.cube", "LUT_3D_SIZE 2\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n0 0 1\n1 0 1\n0 1 1\n1 1 1\n");
    Workspace workspace;
    workspace.save(
        workspace.load(
            {{"cube"},
             {{"env", "white"}, {"lut", scratch / "old/grade.cube"}, {"backplate", scratch / "old/plate.png"}}}),
        scratch / "old/scenes/a.json");
    std::filesystem::rename(scratch / "old", scratch / "new");
    const Shot shot = workspace.compose(workspace.load({{scratch / "new/scenes/a.json"}}));
    EXPECT_TRUE(shot.assets.lut && shot.assets.backplate);
}

TEST(StudioLooks, GiveWayToLaterOptionsAndLooks) {
    EXPECT_EQ(preview_settings({{}, {{"look", "dark"}, {"env", "white"}}}).environment.name, "white");
    for (const std::string& first : look_field().choices) {
        EXPECT_TRUE(preview_settings({{}, {{"look", first}, {"look", "white"}}}) ==
                    preview_settings({{}, {{"look", "white"}}}));
    }
    EXPECT_THROW(preview_settings({{}, {{"look", "pink"}}}), UsageError);
}

TEST(StudioLooks, ProjectedGroundStaysPutAsTheEyeMoves) {
    const vec3 spot{3, -2, 1};
    for (const vec3 eye : {vec3(0), vec3(5, 1, -4)}) {
        EXPECT_LT(glm::distance(glm::normalize(project_on_ground(eye, spot - eye, 2)), glm::normalize(spot)), 1e-5F);
    }
}

}  // namespace
}  // namespace burnish
