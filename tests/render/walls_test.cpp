#include <algorithm>

#include "support/both_renderers.hpp"
#include "trace/geometry/cutaway.hpp"

// Meshes that shut light in or out, though their makers did not mean them to.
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
    rig.add(ball, matte()).add(inside_out(*ball), {.base_color = vec3(0), .unlit = true}, vec3(0), vec3(1.03F));
    rig.add(cube, matte(), {5, 0, 0});
    const auto opened = [](const Shot& shot) {
        const auto stage = Cutaway().apply(shot.stage, shot.settings);
        return std::ranges::find(stage->instances, true, &Instance::cut_away) - stage->instances.begin();
    };
    EXPECT_EQ(opened(rig.look({0, 3, 0}, 1).shot()), 1);
    EXPECT_EQ(opened(rig.look({0, 1.02F, 0}, 1).shot()), 3);
}

TEST_P(Enclosures, ALightShinesOutOfItsBulb) {
    Rig rig;
    rig.add(sheet, matte(0.5F), vec3(0), vec3(3)).add(ball, glowing(vec3(1e-3F)), {0, 2, 0}, vec3(0.1F));
    rig.light({.intensity = 4 * pi, .position = {0, 2, 0}, .visible = false});
    EXPECT_NEAR(mean_of(image_of(rig.look({0, 1, 0}, 0.05F))).g, 0.5F, 0.01F);
}

TEST_P(Enclosures, NormalsAgainstTheWindingAreTurned) {
    Mesh mesh = *sheet;
    for (vec3& normal : mesh.normals) normal = -normal;
    Rig rig;
    rig.add(std::make_shared<const Mesh>(mesh), matte(0.5F));
    rig.light({.type = LightType::directional, .intensity = pi, .direction = {0, -1, 0}});
    EXPECT_NEAR(mean_of(image_of(rig.look({0, 1, 0}, 0.3F))).g, 0.5F, 0.01F);
}

}  // namespace
}  // namespace burnish
