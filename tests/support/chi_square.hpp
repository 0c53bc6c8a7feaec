#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "image/panorama.hpp"
#include "trace/integrator/sampler.hpp"

namespace burnish {

// A way to draw directions, and the density by solid angle that it claims. A draw with a pdf of 0 is no direction.
struct Strategy {
    struct Draw {
        vec3 direction;
        float pdf;
    };
    std::function<Draw(vec2 u, float choice)> draw;
    std::function<float(vec3 direction)> pdf;
    int draws = 1 << 17;
};

// Chance passes this many standard deviations once in 10,000 tries.
constexpr double rare_deviations = 3.72;

// Wilson and Hilferty 1931: the cube root of chi-square over its degrees of freedom is nearly normal.
inline double chi_square_limit(int degrees) {
    const double variance = 2.0 / (9 * degrees);
    return degrees * std::pow(1 - variance + rare_deviations * std::sqrt(variance), 3);
}

// The integral of the pdf over each cell of a panorama, by the midpoint rule.
inline Pixels<double> integrate_cells(const Strategy& strategy, ivec2 cells) {
    constexpr int steps = 32;
    const ivec2 grid = steps * cells;
    Pixels<double> shares(cells);
    for (int y = 0; y < grid.y; ++y) {
        const float solid_angle = panorama_solid_angle(grid, y);
        for (int x = 0; x < grid.x; ++x) {
            shares.at(x / steps, y / steps) +=
                strategy.pdf(panorama_direction((vec2(x, y) + 0.5F) / vec2(grid))) * solid_angle;
        }
    }
    return shares;
}

// Pearson's test of where the draws land against the pdf's integral. The draws are stratified, which can only lower the
// statistic of a right pdf.
inline testing::AssertionResult follows_its_pdf(const Strategy& strategy) {
    const ivec2 cells(16);
    Pixels<double> counts(cells);
    int landed = 0;
    int misreported = 0;
    for (int i = 0; i < strategy.draws; ++i) {
        Sampler sampler(7, i);
        const vec2 u = sampler.next_pair();
        const auto [direction, pdf] = strategy.draw(u, sampler.next());
        if (pdf == 0) continue;
        if (!(pdf > 0 && std::abs(glm::length(direction) - 1) < 1e-3F)) {
            return testing::AssertionFailure() << "draw " << i << " is no unit direction with a density";
        }
        const ivec2 cell = glm::min(ivec2(panorama_uv(direction) * vec2(cells)), cells - 1);
        ++counts.at(cell.x, cell.y);
        ++landed;
        misreported += std::abs(strategy.pdf(direction) / pdf - 1) < 0.01F ? 0 : 1;
    }
    if (2 * landed < strategy.draws)
        return testing::AssertionFailure() << "only " << landed << " draws gave a direction";
    // Rounding can carry a draw over the edge of a light.
    if (misreported > landed / 1000) return testing::AssertionFailure() << misreported << " draws report another pdf";

    const Pixels<double> shares = integrate_cells(strategy, cells);
    constexpr double least_expected = 5;  // for a count to be nearly normal; smaller cells are pooled
    glm::dvec2 pool(0);                   // observed and expected
    double statistic = 0;
    double integral = 0;
    int degrees = 1;
    for (std::size_t i = 0; i < shares.texels.size(); ++i) {
        const double expected = shares.texels[i] * strategy.draws;
        integral += shares.texels[i];
        if (expected < least_expected) {
            pool += glm::dvec2(counts.texels[i], expected);
        } else {
            statistic += square(counts.texels[i] - expected) / expected;
            ++degrees;
        }
    }
    statistic += square(pool.x - pool.y) / glm::max(pool.y, least_expected);
    if (!(statistic < chi_square_limit(degrees))) {
        return testing::AssertionFailure() << "chi-square is " << statistic << " with " << degrees
                                           << " degrees of freedom, over " << chi_square_limit(degrees);
    }

    // A slightly wrong scale is spread too thinly over the cells. No binomial share varies more than that of a half.
    const double share = double(landed) / strategy.draws;
    if (std::abs(integral - share) > rare_deviations * std::sqrt(0.25 / strategy.draws)) {
        return testing::AssertionFailure()
               << "the pdf integrates to " << integral << ", but " << share << " of the draws land";
    }
    return testing::AssertionSuccess();
}

}  // namespace burnish
