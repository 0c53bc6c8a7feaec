#include <rapidcheck.h>

#include "scene/geometry/primitives.hpp"
#include "scene/staging/viewpoint.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

Scene one_box(const Transform& transform) {
    Scene scene;
    add_object(scene, "box", std::make_shared<const Mesh>(make_cube()), {}, transform);
    return scene;
}

TEST(Settings, EveryDefaultSurvivesBeingPrintedAndParsed) {
    for (const Field<Settings>& field : settings_fields()) {
        EXPECT_TRUE(parse_value(field, format_value(field, field.default_value)) == field.default_value) << field.name;
    }
}

TEST(Settings, MistakesAreNamed) {
    const auto setting = [](const char* name, const char* text) {
        return [=] {
            Settings settings;
            apply_setting(settings, name, text);
        };
    };
    EXPECT_THAT(setting("exposur", "1"), fails_with("did you mean 'exposure'"));
    EXPECT_THAT(setting("exposure", "1x"), fails_with("'1x' is not a number"));
    EXPECT_THAT(setting("exposure", "nan"), fails_with("between"));
    EXPECT_THAT(setting("width", "16385"), fails_with("between 1 and 16384"));
    EXPECT_THAT(setting("orbit", "1"), fails_with("2 numbers"));
    EXPECT_THAT(setting("tonemap", "acs"), fails_with("did you mean 'aces'"));
}

TEST(Viewpoint, FramesAnyBoxWhole) {
    EXPECT_TRUE(rc::check([] {
        const auto pick = [](int low, int high) { return *rc::gen::resize(100, rc::gen::inRange(low, high)); };
        const float scale = std::pow(10.0F, float(pick(-4, 5)));
        const Scene scene =
            one_box({.translation = dvec3(pick(0, 2) * 1e7), .scale = scale * vec3(pick(1, 9), pick(1, 9), 1)});
        const Settings settings{.camera = {.orbit = {pick(0, 360), pick(-90, 91)}, .fov = float(pick(10, 100))},
                                .picture = {.width = pick(100, 900), .height = 300}};
        const Stage stage = stage_scene(scene, settings.pose);
        const Viewpoint view = find_viewpoint(stage, settings);
        const vec2 edge = std::tan(glm::radians(0.5F * view.fov)) * vec2(float(settings.picture.width) / 300, 1);
        for (int i = 0; i < 8; ++i) {
            const vec3 p = (stage.bounds.corner(i) - view.position) * view.axes;
            RC_ASSERT(std::abs(p.x) < -p.z * edge.x && std::abs(p.y) < -p.z * edge.y);
        }
    }));
}

TEST(Viewpoint, KeepsAFramingInViewWhateverThePicturesShape) {
    const Stage stage = stage_scene(one_box({}), {});
    Settings settings{.camera = {.use_target = true, .framing = {4, 2}, .fov = 90},
                      .picture = {.width = 400, .height = 100}};
    EXPECT_NEAR(find_viewpoint(stage, settings).position.z, 1, 1e-5);
    settings.picture.width = 100;
    EXPECT_NEAR(find_viewpoint(stage, settings).position.z, 2, 1e-5);
}

TEST(Stage, TurnsTheUpAxisToY) {
    const dvec3 axes[] = {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}, {0, -1, 0}, {0, 0, -1}, {-1, 0, 0}};
    for (int up = 0; up < 6; ++up) {
        const Stage stage = stage_scene(one_box({.translation = axes[up]}), {.up = UpAxis(up)});
        EXPECT_EQ(stage.bounds.center(), vec3(0, 1, 0));
        EXPECT_GT(glm::determinant(stage.instances[0].transform), 0);
    }
}

TEST(Stage, IsMadeAgainOnlyWhenTheSceneChanges) {
    Scene scene = one_box({});
    StageCache cache;
    const auto first = cache.get(scene, {});
    EXPECT_EQ(cache.get(Scene(scene), {}), first);
    scene.nodes[0].visible = false;
    EXPECT_TRUE(cache.get(scene, {})->instances.empty());
}

}  // namespace
}  // namespace burnish
