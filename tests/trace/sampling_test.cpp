#include <set>

#include "support/rig.hpp"
#include "trace/bsdf.hpp"
#include "trace/lamps.hpp"
#include "trace/sky.hpp"

namespace burnish {
namespace {

// Compares the share of draws that land in each of 8 by 8 bins of the sphere with the integral of the pdf there.
template <class Draw, class Density>
void expect_draws_follow(const Draw& draw, const Density& pdf) {
    constexpr int bins = 8;
    constexpr int draws = 1 << 15;
    const ivec2 grid(384);
    Pixels<double> excess{ivec2(bins)};
    for (int i = 0; i < draws; ++i) {
        const vec3 direction = draw(Sampler(7, i));
        if (direction == vec3(0)) continue;
        const ivec2 bin = glm::min(ivec2(panorama_uv(direction) * float(bins)), bins - 1);
        excess.at(bin.x, bin.y) += 1.0 / draws;
    }
    double total = 0;
    for (int y = 0; y < grid.y; ++y) {
        for (int x = 0; x < grid.x; ++x) {
            const vec3 direction = panorama_direction((vec2(x, y) + 0.5F) / vec2(grid));
            const double share = pdf(direction) * panorama_solid_angle(grid, y);
            excess.at(x * bins / grid.x, y * bins / grid.y) -= share;
            total += share;
        }
    }
    EXPECT_GT(total, 0.5);
    for (const double difference : excess.texels) EXPECT_NEAR(difference, 0, 0.004);
}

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

TEST(Sampler, DrawsAreIndependent) {
    double product = 0;
    for (int i = 0; i < 4096; ++i) {
        Sampler sampler(5, i);
        product += sampler.next() * sampler.next() * sampler.branch(1).next() / 4096;
    }
    EXPECT_NEAR(product, 0.125, 0.005);
}

TEST(Sampling, BsdfsFollowTheirDensities) {
    Material bumpy{.name = "bumpy", .roughness = 0.6F, .metallic = 0.5F};
    bumpy.map(Slot::normal) = map_of({{220, 128, 200, 255}});
    const Material materials[] = {
        {.name = "plastic", .roughness = 0.5F},
        {.name = "metal", .roughness = 0.5F, .metallic = 1},
        {.name = "brushed", .roughness = 0.45F, .metallic = 1, .anisotropy = 0.8F, .anisotropy_rotation = 0.5F},
        {.name = "coated",
         .clearcoat = 1,
         .clearcoat_roughness = 0.5F,
         .sheen_color = vec3(1),
         .sheen_roughness = 0.5F},
        {.name = "thin", .roughness = 0.6F, .transmission = 0.8F},
        {.name = "thick", .roughness = 0.7F, .transmission = 1, .thickness = 1},
        bumpy,
    };
    for (const Material& material : materials) {
        for (const vec3 view : {vec3(0.48F, 0.6F, 0.64F), vec3(0.6F, -0.8F, 0)}) {
            SCOPED_TRACE(material.name + (view.y < 0 ? " from behind" : ""));
            const Shot shot = Rig().add(sheet, material).shot();
            const Bsdf bsdf(Surface(*shot.stage, {0, 0, {0.3F, 0.3F}}, view));
            expect_draws_follow(
                [&](Sampler sampler) {
                    const vec2 u = sampler.next_pair();
                    return bsdf.sample(u, sampler.next()).direction;
                },
                [&](vec3 direction) { return bsdf.evaluate(direction).pdf; });
        }
    }
}

TEST(Sampling, TheSkyFollowsItsDensity) {
    Image panorama({16, 8}, vec4(0.1F));
    panorama.at(0, 3) = vec4(20);  // on the seam
    panorama.at(5, 0) = vec4(90);  // at the pole
    panorama.at(9, 5) = vec4(9);
    Sky sky(panorama);
    sky.orient({.rotation = 70});
    expect_draws_follow([&](Sampler sampler) { return sky.sample(sampler.next_pair()).direction; },
                        [&](vec3 direction) { return sky.look(direction).pdf; });
}

TEST(Sampling, LampsFollowTheirDensities) {
    const vec3 down = glm::normalize(vec3(-0.3F, -1, 0.2F));
    for (const LightType type : {LightType::sphere, LightType::rectangle, LightType::directional}) {
        const Light light{
            .type = type, .position = {1, 1, 0}, .direction = down, .radius = 1, .size = {3, 2}, .angular_radius = 40};
        expect_draws_follow([&](Sampler sampler) { return sample_lamp(light, vec3(0), sampler.next_pair()).direction; },
                            [&](vec3 direction) { return look_at_lamp(light, vec3(0), direction).pdf; });
    }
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

}  // namespace
}  // namespace burnish
