#include "trace/denoise/regression.hpp"

#include <algorithm>
#include <memory>
#include <type_traits>

#include "core/parallel.hpp"
#include "trace/denoise/dispatch.hpp"

namespace burnish {

namespace {

// A strip's sums stay in the first-level cache.
constexpr int strip_width = Plane::strip_width;
constexpr int strip_height = 8;
constexpr int patch_pixels = square(2 * patch_radius + 1);
constexpr int distance_width = strip_width + 16;  // with the patches' overhang, in whole vectors

// What is fitted, and to what: 1, x and y, and for a surface its normal and albedo too.
struct SurfaceFit {
    static constexpr int features = 7;
    static constexpr int channels = 3;
};
struct GroundFit {
    static constexpr int features = 3;
    static constexpr int channels = 1;
};

// A weight is exp(-d), and these scale the parts of d. They are mild, as the fit itself explains much of a difference.
constexpr float window_falloff = 2;      // at the window's rim
constexpr float normal_falloff = 4;      // for normals 60 degrees apart
constexpr float depth_falloff = 0.25F;   // for a step as steep as the surface
constexpr float most_guide_falloff = 4;  // a pixel whose guides are themselves noise must still find neighbours

// Added to the slopes' diagonal, for each unit of weight and outright, so that a few neighbours cannot fit a steep one.
constexpr float ridge = 0.0005F;
constexpr float prior = 0.02F;

using Row = std::array<float, strip_width>;

// The normal equations of a row of pixels.
template <class Fit>
struct Sums {
    alignas(64) std::array<std::array<Row, Fit::features>, Fit::features> matrix;  // its lower triangle
    alignas(64) std::array<std::array<Row, Fit::channels>, Fit::features> right;
};

using Distances = std::array<std::array<float, distance_width>, strip_height + 2 * patch_radius>;

// Close to exp(-x), but it ends at 8, and vectorises.
float fall_off(float x) {
    return square(square(square(max(1 - 0.125F * x, 0.0F))));
}

// Between each pixel and the one at `offset`: the squared difference less what noise explains, in variances
// (Rousselle et al. 2012).
template <class Fit>
void measure_distances(const Guides& guides, ivec2 corner, ivec2 offset, float tolerance, Distances& distances) {
    for (int row = 0; row < int(distances.size()); ++row) {
        const ivec2 p = corner + ivec2(0, row) - patch_radius;
        const ivec2 q = p + offset;
        distances[row].fill(0);
        for (int c = 0; c < Fit::channels; ++c) {
            const Plane& pilot = guides.pilot.channels[c];
            const Plane& variance = guides.variance.channels[c];
            const float* a = &pilot.at(p.x, p.y);
            const float* b = &pilot.at(q.x, q.y);
            const float* a_variance = &variance.at(p.x, p.y);
            const float* b_variance = &variance.at(q.x, q.y);
#pragma omp simd
            for (int x = 0; x < distance_width; ++x) {
                const float noise = a_variance[x] + b_variance[x];
                distances[row][x] +=
                    (square(a[x] - b[x]) - noise) / (Fit::channels * square(tolerance) * noise + 1e-30F);
            }
        }
        // A pixel that shows something else says nothing of whether two patches are alike.
        const float* a_counts = &guides.confidence.at(p.x, p.y);
        const float* b_counts = &guides.confidence.at(q.x, q.y);
#pragma omp simd
        for (int x = 0; x < distance_width; ++x)
            distances[row][x] = min(distances[row][x], 1e6F) * min(a_counts[x], b_counts[x]);
    }
}

template <class Fit>
void add_neighbours(const Planes& light, const Guides& guides, ivec2 p, ivec2 offset, int radius,
                    const Distances& distances, int row, Sums<Fit>& sums) {
    const ivec2 q = p + offset;
    const auto rows_of = [](const Planes& planes, ivec2 at) {
        return std::array{&planes.channels[0].at(at.x, at.y), &planes.channels[1].at(at.x, at.y),
                          &planes.channels[2].at(at.x, at.y)};
    };
    const auto own_normal = rows_of(guides.normal, p);
    const auto normal = rows_of(guides.normal, q);
    const auto color = rows_of(light, q);
    const float* own_albedo = &guides.albedo.at(p.x, p.y);
    const float* albedo = &guides.albedo.at(q.x, q.y);
    const float* own_depth = &guides.depth.at(p.x, p.y);
    const float* slope = &guides.depth_slope.at(p.x, p.y);
    const float* depth = &guides.depth.at(q.x, q.y);
    const float* confidence = &guides.confidence.at(q.x, q.y);
    const vec2 place = vec2(offset) / float(radius);
    const float pixels = glm::length(vec2(offset));
    const float window = window_falloff * glm::dot(place, place);

    alignas(64) std::array<Row, Fit::features> terms;
    alignas(64) Row weights;
#pragma omp simd
    for (int x = 0; x < strip_width; ++x) {
        float patch = 0;

#pragma GCC unroll 9
        for (int i = 0; i < patch_pixels; ++i)
            patch += distances[row + i / (2 * patch_radius + 1)][x + i % (2 * patch_radius + 1)];
        patch = max(patch * (1.0F / patch_pixels), 0.0F);
        float unlike = 0;
        if constexpr (std::is_same_v<Fit, SurfaceFit>) {
            float turn = 0;
#pragma GCC unroll 3
            for (int c = 0; c < 3; ++c) turn += square(terms[3 + c][x] = normal[c][x] - own_normal[c][x]);
            const float step = square(depth[x] - own_depth[x]) / (square(pixels * slope[x]) + 1e-30F);
            unlike = min(normal_falloff * turn + depth_falloff * step, most_guide_falloff);
            terms[6][x] = albedo[x] - own_albedo[x];
        }
        weights[x] = confidence[x] * fall_off(patch + unlike + window);
        terms[0][x] = 1;
        terms[1][x] = place.x;
        terms[2][x] = place.y;
    }
#pragma omp simd
    for (int x = 0; x < strip_width; ++x) {
#pragma GCC unroll 7
        for (int i = 0; i < Fit::features; ++i) {
            const float weighted = weights[x] * terms[i][x];
#pragma GCC unroll 7
            for (int j = 0; j <= i; ++j) sums.matrix[i][j][x] += weighted * terms[j][x];
#pragma GCC unroll 3
            for (int c = 0; c < Fit::channels; ++c) sums.right[i][c][x] += weighted * color[c][x];
        }
    }
}

// Gaussian elimination, from the last feature to the first, leaves the constant term alone in the first row.
template <class Fit>
void solve_row(Sums<Fit>& sums, ivec2 p, Planes& result) {
    auto& [matrix, right] = sums;
    Row total = matrix[0][0];
    std::array<Row, Fit::channels> plain = right[0];
    for (int k = Fit::features - 1; k > 0; --k) {
        for (int x = 0; x < strip_width; ++x) matrix[k][k][x] += ridge * total[x] + prior;
        for (int i = 0; i < k; ++i) {
            Row factor;
            for (int x = 0; x < strip_width; ++x) factor[x] = matrix[k][i][x] / matrix[k][k][x];
            for (int j = 0; j <= i; ++j) {
                for (int x = 0; x < strip_width; ++x) matrix[i][j][x] -= factor[x] * matrix[k][j][x];
            }
            for (int c = 0; c < Fit::channels; ++c) {
                for (int x = 0; x < strip_width; ++x) right[i][c][x] -= factor[x] * right[k][c][x];
            }
        }
    }
    for (int c = 0; c < Fit::channels; ++c) {
        float* out = &result.channels[c].at(p.x, p.y);
        // A plane can overshoot to below zero beside something bright; the weighted mean does so only where
        // noise takes more from a shadow than it had.
        for (int x = 0; x < strip_width; ++x)
            out[x] =
                max(right[0][c][x] / (matrix[0][0][x] + 1e-30F), 0.25F * max(plain[c][x], 0.0F) / (total[x] + 1e-30F));
    }
}

template <class Fit>
void fit_strip(const Planes& light, const Guides& guides, ivec2 corner, const RegressionWindow& window,
               Planes& result) {
    const auto sums = std::make_unique<std::array<Sums<Fit>, strip_height>>();
    alignas(64) Distances distances;
    for (int dy = -window.radius; dy <= window.radius; dy += window.step) {
        for (int dx = -window.radius; dx <= window.radius; dx += window.step) {
            if (dx * dx + dy * dy > window.radius * (window.radius + 1)) continue;
            measure_distances<Fit>(guides, corner, {dx, dy}, window.tolerance, distances);
            for (int row = 0; row < strip_height; ++row)
                add_neighbours(light, guides, corner + ivec2(0, row), {dx, dy}, window.radius, distances, row,
                               (*sums)[row]);
        }
    }
    for (int row = 0; row < strip_height; ++row) solve_row((*sums)[row], corner + ivec2(0, row), result);
}

FOR_EACH_VECTOR_WIDTH
void regress_strip(const Planes& light, const Guides& guides, ivec2 corner, const RegressionWindow& window,
                   Planes& result) {
    if (guides.is_ground) return fit_strip<GroundFit>(light, guides, corner, window, result);
    fit_strip<SurfaceFit>(light, guides, corner, window, result);
}

bool shows_anything(const Guides& guides, ivec2 corner) {
    for (int row = 0; row < strip_height; ++row) {
        const float* first = &guides.confidence.at(corner.x, corner.y + row);
        if (std::any_of(first, first + strip_width, [](float confidence) { return confidence > 0; })) return true;
    }
    return false;
}

}  // namespace

Planes regress(const Planes& light, const Guides& guides, ivec2 size, const RegressionWindow& window) {
    const ivec2 strip(strip_width, strip_height);
    const ivec2 strips = (size + strip - 1) / strip;
    Planes result(size);
    parallel_for(std::size_t(strips.x) * strips.y, [&](std::size_t i) {
        const ivec2 corner = strip * ivec2(i % strips.x, i / strips.x);
        if (shows_anything(guides, corner)) regress_strip(light, guides, corner, window, result);
    });
    return result;
}

}  // namespace burnish
