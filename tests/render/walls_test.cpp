#include <algorithm>

#include "support/both_renderers.hpp"
#include "trace/geometry/cutaway.hpp"

// Surfaces that shut light in or out, or that end, in awkward ways.
namespace burnish {
namespace {

using Enclosures = BothRenderers;
INSTANTIATE_TEST_SUITE_P(Both, Enclosures, testing::Bool(), BothRenderers::name);

std::shared_ptr<const Mesh> inside_out(Mesh mesh) {
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) std::swap(mesh.indices[i], mesh.indices[i + 1]);
    for (vec3& normal : mesh.normals) normal = -normal;
    return std::make_shared<const Mesh>(std::move(mesh));
}

TEST(Cutaways, AnOutlineLetsTheLightInUntilTheCameraEntersIt) {
    Rig rig;
    rig.add(shapes::ball, matte())
        .add(inside_out(*shapes::ball), {.base_color = vec3(0), .unlit = true}, vec3(0), vec3(1.03F));
    rig.add(shapes::cube, matte(), {5, 0, 0});
    const auto opened = [](const Shot& shot) {
        const auto stage = Cutaway().apply(shot.stage, shot.settings);
        return std::ranges::find(stage->instances, true, &Instance::cut_away) - stage->instances.begin();
    };
    EXPECT_EQ(opened(rig.look({0, 3, 0}, 1).shot()), 1);
    EXPECT_EQ(opened(rig.look({0, 1.02F, 0}, 1).shot()), 3);
}

TEST_P(Enclosures, ALightShinesOutOfItsBulb) {
    Rig rig;
    rig.add(shapes::sheet, matte(0.5F), vec3(0), vec3(3))
        .add(shapes::ball, glowing(vec3(1e-3F)), {0, 2, 0}, vec3(0.1F));
    rig.light({.intensity = 4 * pi, .position = {0, 2, 0}, .visible = false});
    EXPECT_NEAR(mean_of(image_of(rig.look({0, 1, 0}, 0.05F))).g, 0.5F, 0.01F);
}

// Seen from its middle, with shadow maps whose texels are far wider than its walls are thick.
Rig thin_walled_room(const std::shared_ptr<const Mesh>& walls = shapes::cube) {
    Material wall = matte(0.5F);
    wall.double_sided = true;
    Rig rig;
    rig.settings.picture.width = rig.settings.picture.height = 48;
    rig.settings.raster.shadow_size = 128;
    return rig.add(walls, wall).look(vec3(0), 0.999F, true);
}

Light low_light(LightType type, float rise = -0.1F) {
    const vec3 way = glm::normalize(vec3(0.3F, rise, -1));
    return {.type = type, .intensity = 1000, .position = -12.0F * way, .direction = way, .angular_radius = 0};
}

TEST_P(Enclosures, NoKindOfLightEntersAThinWalledRoom) {
    for (const LightType type : {LightType::directional, LightType::point, LightType::spot, LightType::sphere}) {
        const Image image = image_of(thin_walled_room().light(low_light(type)), Subject::maybe_dark);
        EXPECT_LT(brightest(image), 1e-3F) << int(type);
    }
}

// The top of its walls sees much sky, as a window's frame does. The light comes from below, so the roof is not missed.
TEST_P(Enclosures, NoLightCrossesTheWallsOfARooflessRoom) {
    Mesh walls = *shapes::cube;
    std::erase_if(walls.indices, [&](std::uint32_t vertex) { return walls.normals[vertex].y > 0.5F; });
    Rig rig = thin_walled_room(std::make_shared<const Mesh>(walls));
    const Image image = image_of(rig.light(low_light(LightType::point, 0.1F)), Subject::maybe_dark);
    EXPECT_LT(brightest(image), 1e-3F);
}

TEST_P(Enclosures, ALampWithinLetsNoOtherLightIn) {
    Rig rig = thin_walled_room();
    rig.light({.color = {0, 1, 0}, .intensity = 1, .visible = false});
    for (const LightType type : {LightType::sphere, LightType::point, LightType::spot, LightType::directional}) {
        Light red = low_light(type);
        red.color = {1, 0, 0};
        rig.light(red);
    }
    const Image image = image_of(rig);
    for (const vec4 texel : image.texels) {
        ASSERT_LT(texel.r, 1e-3F);
        ASSERT_GT(texel.g, 0.5F / pi / std::pow(3.0F, 1.5F));  // the lamp's direct light in a corner
    }
}

TEST_P(Enclosures, TheGlossyFloorFadesIntoAnyBackground) {
    Rig rig;
    rig.settings.pose.glossy_floor = true;
    rig.settings.background.kind = Background::none;
    rig.settings.picture.width = rig.settings.picture.height = 18;
    const Image image = image_of(rig.add(shapes::ball, matte()).look({0, 3, 0}, 9));  // a pixel is a radius wide
    EXPECT_NEAR(image.at(10, 9).a, 1, 0.01F);
    for (int x = 11; x < 16; ++x) EXPECT_LT(image.at(x + 1, 9).a, image.at(x, 9).a);
    EXPECT_EQ(image.at(17, 9).a, 0);
}

TEST(ClearTexels, TheirColourNeverShows) {
    Material hair{.alpha_mode = AlphaMode::blend, .unlit = true};
    hair.base_color = vec3(1);
    std::vector<Rgba8> strands(16, {0, 255, 0, 0});
    for (std::size_t i = 0; i < strands.size(); i += 4) strands[i] = {255, 0, 0, 255};
    hair.map(Slot::base_color) = map_of(strands);
    for (const float half_height : {0.1F, 1.0F, 4.0F}) {
        Rig rig;
        rig.settings.picture.samples = 1;
        rig.settings.background.kind = Background::none;
        const vec4 mean = mean_of(draw_linear(rig.add(shapes::sheet, hair).look({0, 1, 0}, half_height).shot()));
        EXPECT_LT(mean.g, 0.02F * mean.r) << half_height;
    }
}

TEST_P(Enclosures, NormalsAgainstTheWindingAreTurned) {
    Mesh mesh = *shapes::sheet;
    for (vec3& normal : mesh.normals) normal = -normal;
    Rig rig;
    rig.add(std::make_shared<const Mesh>(mesh), matte(0.5F));
    rig.light({.type = LightType::directional, .intensity = pi, .direction = {0, -1, 0}});
    EXPECT_NEAR(mean_of(image_of(rig.look({0, 1, 0}, 0.3F))).g, 0.5F, 0.01F);
}

}  // namespace
}  // namespace burnish
