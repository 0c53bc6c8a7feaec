#include <gmock/gmock.h>

#include <set>

#include "support/chi_square.hpp"
#include "support/rig.hpp"
#include "trace/bsdf/bsdf.hpp"
#include "trace/geometry/geometry.hpp"
#include "trace/lights/emitters.hpp"
#include "trace/lights/lamps.hpp"
#include "trace/lights/sky.hpp"

namespace burnish {
namespace {

TEST(Sampler, EveryDrawIsANet) {
    for (int draw = 0; draw < 4; ++draw) {
        for (int columns = 1; columns <= 64; columns *= 2) {
            std::set<int> strata;
            for (int i = 0; i < 64; ++i) {
                Sampler sampler(3, i);
                for (int skip = 0; skip < draw; ++skip) sampler.next_pair();
                const ivec2 stratum(sampler.next_pair() * vec2(columns, 64 / columns));
                strata.insert(stratum.x + columns * stratum.y);
            }
            EXPECT_EQ(strata.size(), 64U) << "draw " << draw << ", " << columns << " columns";
        }
    }
}

TEST(Sampler, SiblingsShareOutEachAxis) {
    for (int i = 0; i < 64; ++i) {
        const vec2 u = Sampler(9, i).next_pair();
        std::array<std::set<int>, 2> quarters;
        for (int sibling = 0; sibling < 4; ++sibling) {
            for (int axis = 0; axis < 2; ++axis) quarters[axis].insert(int(4 * sibling_point(u, sibling)[axis]));
        }
        for (const std::set<int>& found : quarters) EXPECT_THAT(found, testing::ElementsAre(0, 1, 2, 3));
    }
}

TEST(Sampler, DrawsAreIndependent) {
    double product = 0;
    for (int i = 0; i < 4096; ++i) {
        Sampler sampler(5, i);
        product += sampler.next() * sampler.next() * sampler.branch(1).next() / 4096;
    }
    EXPECT_NEAR(product, 0.125, 0.005);
}

Strategy::Draw drawn(const LightSample& light) {
    return {light.direction, light.pdf};
}

TEST(ChiSquare, TellsARightPdfFromOneThatIsSlightlyWrong) {
    const auto cosine_claiming = [](float exponent, float scale) {
        const auto pdf = [=](vec3 d) {
            return d.z > 0 ? scale * (exponent + 1) / (2 * pi) * std::pow(d.z, exponent) : 0;
        };
        return Strategy{[=](vec2 u, float) { return Strategy::Draw{sample_cosine(u), pdf(sample_cosine(u))}; }, pdf};
    };
    EXPECT_TRUE(follows_its_pdf(cosine_claiming(1, 1)));
    EXPECT_FALSE(follows_its_pdf(cosine_claiming(1.15F, 1)));
    EXPECT_FALSE(follows_its_pdf(cosine_claiming(1, 1.01F)));
    EXPECT_FALSE(follows_its_pdf(cosine_claiming(1, std::nanf(""))));
}

// Each is rough enough for the test's quadrature to resolve its lobes.
std::vector<Material> sampled_materials() {
    Material bumpy{.name = "bumpy", .roughness = 0.6F, .metallic = 0.5F};
    bumpy.map(Slot::normal) = map_of({{220, 128, 200, 255}});
    Material leaf = bumpy;
    leaf.name = "leaf";
    leaf.diffuse_transmission = 0.6F;
    return {
        {.name = "matte", .roughness = 1, .specular = 0},
        {.name = "plastic", .roughness = 0.5F},
        {.name = "metal", .roughness = 0.3F, .metallic = 1},
        {.name = "brushed", .roughness = 0.45F, .metallic = 1, .anisotropy = 0.8F, .anisotropy_rotation = 0.5F},
        {.name = "coated", .base_color = vec3(0.1F), .clearcoat = 1, .clearcoat_roughness = 0.35F},
        {.name = "cloth", .base_color = vec3(0.1F), .sheen_color = vec3(1), .sheen_roughness = 0.5F},
        {.name = "filmed", .metallic = 0.5F, .iridescence = 1},
        {.name = "thin", .roughness = 0.6F, .transmission = 0.8F},
        {.name = "thick", .roughness = 0.7F, .transmission = 1, .thickness = 1},
        {.name = "paper", .roughness = 0.6F, .transmission = 0.3F, .diffuse_transmission = 0.5F},
        bumpy,
        leaf,
    };
}

TEST(Sampling, BsdfsFollowTheirPdfs) {
    for (const Material& material : sampled_materials()) {
        for (const vec3 view : {vec3(0.48F, 0.6F, 0.64F), vec3(0.6F, -0.8F, 0), vec3(0, 0.28F, -0.96F)}) {
            const Shot shot = Rig().add(shapes::sheet, material).shot();
            const Bsdf bsdf(Surface(*shot.stage, {0, 0, {0.3F, 0.3F}}, view));
            const auto draw = [&](vec2 u, float choice) {
                const Scattering scattering = bsdf.sample(u, choice);
                return Strategy::Draw{scattering.direction, scattering.pdf};
            };
            EXPECT_TRUE(follows_its_pdf({draw, [&](vec3 direction) { return bsdf.evaluate(direction).pdf; }}))
                << material.name << ", n·v " << view.y;
        }
    }
}

TEST(Sampling, TheSkyFollowsItsPdf) {
    Image panorama({16, 8}, vec4(0.1F));
    panorama.at(0, 3) = vec4(20);  // on the seam
    panorama.at(5, 0) = vec4(90);  // at the pole
    panorama.at(9, 5) = vec4(9);
    Sky sky(panorama);
    sky.orient({.rotation = 70});
    // The sky draws this many directions beforehand; more would only repeat them.
    EXPECT_TRUE(follows_its_pdf({.draw = [&](vec2 u, float) { return drawn(sky.sample(u)); },
                                 .pdf = [&](vec3 direction) { return sky.look(direction).pdf; },
                                 .draws = 1 << 14}));
}

TEST(Sampling, LampsFollowTheirPdfs) {
    const vec3 down = glm::normalize(vec3(-0.3F, -1, 0.2F));
    for (const LightType type : {LightType::sphere, LightType::rectangle, LightType::directional}) {
        const Light light{
            .type = type, .position = {1, 1, 0}, .direction = down, .radius = 1, .size = {3, 2}, .angular_radius = 40};
        EXPECT_TRUE(follows_its_pdf({[&](vec2 u, float) { return drawn(sample_lamp(light, vec3(0), u)); },
                                     [&](vec3 direction) { return look_at_lamp(light, vec3(0), direction).pdf; }}))
            << int(type);
    }
}

TEST(Sampling, EmittersFollowTheirPdf) {
    const Material bright{.emission = vec3(1), .emission_strength = 3};
    Material mapped{.emission = vec3(1), .double_sided = true};
    mapped.map(Slot::emission) = map_of({{255, 255, 255, 255}, {60, 0, 0, 255}, {0, 0, 0, 255}});
    // From the origin none hides another. The last is seen from behind, as the second is, but has no glowing back.
    Rig rig;
    rig.add(shapes::sheet, bright, {0.3F, -1, 0})
        .add(shapes::sheet, mapped, {-2, 1, 0}, {1.5F, 1, 2})
        .add(shapes::sheet, bright, {2, 1, 0}, vec3(0.5F));
    const Shot shot = rig.shot();
    const Emitters emitters(*shot.stage);
    const Geometry geometry(*shot.stage);
    const LitPoint from{-shot.stage->origin};
    const auto pdf = [&](vec3 direction) {
        const std::optional<Hit> hit = geometry.intersect({from.position, direction}, {.kind = RayKind::camera});
        return hit ? emitters.pdf(from, *hit, Surface(*shot.stage, *hit, -direction)) : 0;
    };
    EXPECT_TRUE(follows_its_pdf({[&](vec2 u, float choice) { return drawn(emitters.sample(from, u, choice)); }, pdf}));
}

// Written out from the textbook terms, and summed over a grid of directions.
TEST(SplitSum, MatchesABruteForceIntegral) {
    for (const float alpha : {0.15F, 0.4F, 1.0F}) {
        for (const float cosine : {0.15F, 0.5F, 0.95F}) {
            const auto lambda = [&](float c) { return (std::sqrt(1 + square(alpha) * (1 / square(c) - 1)) - 1) / 2; };
            const vec3 v(std::sqrt(1 - square(cosine)), cosine, 0);
            const ivec2 grid(512, 256);
            glm::dvec2 sum(0);
            for (int y = 0; y < grid.y / 2; ++y) {
                for (int x = 0; x < grid.x; ++x) {
                    const vec3 l = panorama_direction((vec2(x, y) + 0.5F) / vec2(grid));
                    const vec3 h = glm::normalize(v + l);
                    const float d = square(alpha) / (pi * square(square(h.y) * (square(alpha) - 1) + 1));
                    const float f = std::pow(1 - glm::dot(v, h), 5.0F);
                    sum += vec2(1 - f, f) * d / (1 + lambda(v.y) + lambda(l.y)) / (4 * v.y) *
                           panorama_solid_angle(grid, y);
                }
            }
            EXPECT_NEAR(split_sum(cosine, alpha).x, sum.x, 0.004);
            EXPECT_NEAR(split_sum(cosine, alpha).y, sum.y, 0.004);
        }
    }
}

TEST(GeometryCache, BuildsAgainOnlyForOtherSurfaces) {
    Scene scene;
    add_object(scene, "cube", std::make_shared<const Mesh>(make_cube()), {});
    GeometryCache cache;
    const auto geometry = [&] { return cache.get(std::make_shared<const Stage>(stage_scene(scene, {}))); };
    const auto first = geometry();
    scene.lights.push_back({.type = LightType::directional});
    EXPECT_EQ(geometry(), first);
    scene.materials[0].double_sided ^= true;
    const auto second = geometry();
    EXPECT_NE(second, first);
    scene.nodes[0].transform.translation.x = 1;
    EXPECT_NE(geometry(), second);
}

}  // namespace
}  // namespace burnish
