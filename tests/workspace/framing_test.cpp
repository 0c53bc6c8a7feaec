#include <algorithm>
#include <string>
#include <vector>

#include "scene/staging/ground_shadow.hpp"
#include "support/near.hpp"
#include "support/render.hpp"
#include "support/scratch.hpp"
#include "support/trace.hpp"
#include "workspace/jobs/contact_sheet.hpp"

namespace burnish {
namespace {

// A cone that lies askew beside a small ball: its box says little of its outline.
Scene lopsided_scene() {
    Scene scene;
    add_object(scene, "cone", shared_mesh(make_cone(48)), {},
               {.translation = {500, 3, 0}, .rotation = {0.1F, 0.3F, 0.6F, 0.7F}, .scale = {0.4F, 3, 0.7F}});
    add_object(scene, "ball", shared_mesh(make_uv_sphere(24)), {}, {.translation = {501, 4, 1}, .scale = vec3(0.3F)});
    return scene;
}

// Around every vertex, in shares of the picture.
Bounds seen_extent(const Stage& stage, const Settings& settings) {
    const Viewpoint view = find_viewpoint(stage, settings);
    const float aspect = float(settings.picture.width) / float(settings.picture.height);
    Bounds seen;
    for (const Instance& instance : stage.instances) {
        for (const vec3 position : instance.mesh->positions)
            seen.add(vec3(project_point(view, transform_point(instance.transform, position), aspect).value(), 0));
    }
    return seen;
}

void expect_filled(const Bounds& seen, float share) {
    constexpr float sieve_error = 0.01F;  // the outline keeps a point for each 1/32 of the box
    EXPECT_NEAR(max_component(seen.size()), share, sieve_error);
    EXPECT_THAT(vec2(seen.center()), is_near(vec2(0.5F), sieve_error));
}

TEST(Fill, CentresTheOutlineAndGivesItItsShare) {
    const Stage stage = stage_scene(lopsided_scene(), {});
    for (const std::string orbit : {"30,18", "-100,70", "75,-5"}) {
        for (const Assignment& other : std::vector<Assignment>{
                 {"size", "300x900"}, {"focal-length", "14"}, {"projection", "orthographic"}, {"pixel-aspect", "2"}}) {
            SCOPED_TRACE(orbit + " " + other.name);
            const Settings settings = preview_settings({{}, {{"orbit", orbit + ",50"}, {"fill", "0.85"}, other}});
            expect_filled(seen_extent(stage, settings), 0.85F);
        }
    }
}

TEST(Fill, HoldsForAWholeTurntable) {
    const Scene scene = lopsided_scene();
    const Stage stage = stage_scene(scene, {});
    const Frames frames({.turntable = 12}, scene, {.camera = {.orbit = {0, 20}, .fill = 0.9F}});
    Bounds seen;
    for (int frame = 0; frame < frames.count(); ++frame) {
        seen.add(seen_extent(stage, frames.settings(frame)));
        EXPECT_EQ(frames.settings(frame).camera.distance, frames.settings(0).camera.distance);
    }
    expect_filled(seen, 0.9F);
}

TEST(Fill, HoldsForAWholeSheetOfVariants) {
    // Under one variant, the white square is a quarter as wide.
    Mesh small = make_plane();
    for (vec3& position : small.positions) position *= 0.25F;
    Project project{.settings = preview_settings({{},
                                                  {{"size", "40"},
                                                   {"fill", "0.8"},
                                                   {"orbit", "0,90"},
                                                   {"env", "none"},
                                                   {"quality", "reference"},
                                                   {"samples", "1"},
                                                   {"bloom", "off"}}})};
    Scene& scene = project.scene;
    EXPECT_THAT([&] { expand_variants({parse_sheet_axis("variant=all")}, scene); }, fails_with("no variants"));
    add_object(scene, "square", shared_mesh(make_plane()), {.base_color = vec3(1), .unlit = true});
    scene.meshes.push_back(shared_mesh(refresh_mesh(std::move(small))));
    scene.nodes[0].parts[0].variant_meshes = {{0, 1}};
    scene.variants = {"S", "L"};

    const std::vector<SheetAxis> axes = expand_variants({parse_sheet_axis("variant=ALL")}, scene);
    ASSERT_EQ(axes[0].values, scene.variants);
    Workspace workspace;
    const Image8 sheet = render_contact_sheet(workspace, project, {}, axes);
    const auto white_in = [&](int left) {
        return std::count_if(&sheet.at(left, 26), &sheet.at(left + sheet.width / 2 - 1, 26),
                             [](Rgba8 texel) { return texel.r > 200; });
    };
    EXPECT_EQ(white_in(0), 8);
    EXPECT_EQ(white_in(sheet.width / 2), 32);
}

TEST(PlacedCamera, PutsAPointWhereThePinholeDoesInBothRenderers) {
    Scene scene;
    add_object(scene, "spot", shared_mesh(make_cube()), glowing_material(vec3(1), 1),
               {.translation = {2, 2, 2}, .scale = vec3(0.2F)});
    Project project{.scene = scene, .settings = plain_settings()};
    for (const Assignment& option : std::vector<Assignment>{{"size", "60x40"},
                                                            {"samples", "16"},
                                                            {"eye", "6,1,3"},
                                                            {"target", "0,1,3"},
                                                            {"focal-length", "24"},
                                                            {"shift", "0.25,0.1"},
                                                            {"pixel-aspect", "2"}}) {
        apply_option(project, option);
    }
    // The spot is 4 ahead, 1 to the right and 1 up. The focal length is 40 pixels down and 20 across.
    const vec2 expected(30 + 20 / 4.0 - 0.25 * 40, 20 - 40 / 4.0 + 0.1 * 40);
    const Shot shot = make_shot(scene, project.settings, black_environment());
    for (const Image& image : {draw_linear(shot), trace_linear(shot)}) {
        vec3 sum(0);
        for (int y = 0; y < image.height; ++y) {
            for (int x = 0; x < image.width; ++x) sum += image.at(x, y).g * vec3(vec2(x, y) + 0.5F, 1);
        }
        EXPECT_THAT(vec2(sum) / sum.z, is_near(expected, 0.2));  // perspective favours the near face a little
    }
}

TEST(PlacedCamera, CirclesItsTargetOnATurntableAndNeedsADirection) {
    const Scene scene = lopsided_scene();
    const Stage stage = stage_scene(scene, {});
    const Frames frames({.turntable = 4}, scene, preview_settings({{}, {{"eye", "500,7,9"}, {"target", "500,3,0"}}}));
    EXPECT_THAT(stage.origin + dvec3(find_viewpoint(stage, frames.settings(1)).position), is_near(dvec3(509, 7, 0)));
    EXPECT_THAT([] { open_request({{"cube"}, {{"eye", "1,2,3"}, {"target", "1,2,3"}}}); }, fails_with("same point"));
}

TEST(LookLights, TurnWithTheCameraButNotBetweenViews) {
    Workspace workspace;
    const auto rotation_of = [&](const std::vector<Assignment>& options, const Series& series) {
        Project project = workspace.load({{"cube"}, options});
        project.settings = Frames(series, project.scene, project.settings).settings(series ? 1 : 0);
        return workspace.compose(project, {nullptr}).settings.lighting.rotation;
    };
    const std::vector<Assignment> dark{{"look", "dark"}, {"orbit", "85,10"}};
    EXPECT_EQ(rotation_of(dark, {}), 55);
    EXPECT_EQ(rotation_of(dark, {.turntable = 4}), 145);
    EXPECT_EQ(rotation_of(dark, {.turntable = 4, .turn = Turn::model}), 145);
    EXPECT_EQ(rotation_of(dark, {.views = {.count = 4}}), 55);
    EXPECT_NEAR(rotation_of({{"look", "dark"}, {"eye", "5,1,0"}}, {}), 60, 1e-3);
    EXPECT_EQ(rotation_of({{"look", "dark"}, {"env", "noon"}}, {}), 0);
}

// A cube under a low sun, whose shadow runs out of the frame on the right.
Shot long_shadow_shot(Background background, const GroundSettings& ground = {}) {
    Scene scene;
    add_object(scene, "cube", shared_mesh(make_cube()), lambert_material());
    scene.lights = {{.type = LightType::directional, .intensity = 3, .direction = {1, -0.4F, 0}}};
    Settings settings = plain_settings(64);
    settings.camera = {.orbit = {0, 90}, .projection = CameraProjection::orthographic, .fill = 0.35F};
    settings.transport.shadows = settings.transport.ground = true;
    settings.picture.samples = 32;
    settings.background.kind = background;
    settings.ground = ground;
    return make_shot(scene, settings, black_environment());
}

TEST(GroundShadow, EndsInsideAPageAndHasAnOpacity) {
    const Shot shot = long_shadow_shot(Background::none, {.opacity = 0.5F});
    for (const Image& image : {draw_linear(shot), trace_linear(shot)}) {
        EXPECT_NEAR(image.at(46, 32).a, 0.5, 0.01);
        for (int y = 0; y < image.height; ++y) EXPECT_EQ(image.at(63, y).a, 0);
    }
    const Shot outdoors = long_shadow_shot(Background::environment);
    EXPECT_EQ(find_edge_fade(*outdoors.stage, outdoors.settings).end, EdgeFade().end);
}

TEST(GroundShadow, SoftnessIsAGaussianBlur) {
    const Shot shot = long_shadow_shot(Background::none, {.softness = 1});
    const float pixel = 2 / (0.35F * 64);
    const float sigma = shadow_spread(*shot.stage, shot.settings.ground) / pixel;
    for (const Image& image : {draw_linear(shot), trace_linear(shot)}) {
        for (const int y : {39, 43, 46}) {
            const float outside = float(y) + 0.5F - (32 + 1 / pixel);
            // Two samples in 32, and the rasteriser's own blur of a few pixels.
            EXPECT_NEAR(image.at(47, y).a, 0.5 * std::erfc(outside / sigma / std::sqrt(2.0F)), 0.1) << y;
        }
    }
}

}  // namespace
}  // namespace burnish
