#include "probes/gather_filter.hpp"

#include "core/parallel.hpp"

// An à-trous wavelet filter, guided by the variance (Schied et al. 2017).
namespace burnish {
namespace {

float same_surface(const GatherPoint& a, const GatherPoint& b) {
    const vec3 way = b.position - a.position;
    // Between two points of a smooth surface, the chord is across their mean normal.
    const float rise = square(glm::dot(way, a.normal + b.normal)) / (glm::dot(way, way) + 1e-36F);
    const float cosine = glm::dot(a.normal, b.normal);
    // Ribs and grilles that are finer than the lattice would have no neighbours, and so keep their noise.
    const bool is_close = b.normal != vec3(0) && glm::dot(way, way) < square(4 * a.spacing);
    return glm::max(square(saturate(2.5F * cosine - 1.5F)) * saturate(1.5F - 4 * rise),
                    is_close ? 0.2F * saturate(cosine + 0.5F) : 0);
}

// Calls visit(point, weight) for a point and the eight around it that lie on its surface.
template <class Visit>
void visit_taps(const Pixels<GatherPoint>& points, int x, int y, int step, const Visit& visit) {
    visit(points.at(x, y), 1.0F);
    for (int i = 0; i < 9; ++i) {
        const ivec2 offset(i % 3 - 1, i / 3 - 1);
        const ivec2 at = ivec2(x, y) + step * offset;
        if (i == 4 || at.x < 0 || at.y < 0 || at.x >= points.width || at.y >= points.height) continue;
        const float weight = (i % 2 == 1 ? 0.5F : 0.25F) * same_surface(points.at(x, y), points.at(at.x, at.y));
        if (weight > 0) visit(points.at(at.x, at.y), weight);
    }
}

// From 1 down to 0, for the square of a difference in units of its variance.
template <class T>
T agreement(T z2) {
    return square(glm::max(1.0F - z2 / 16.0F, 0.0F));
}

// A point's few samples say little of their variance, so it takes the mean of its neighbours'.
GatherPoint share_variance(const Pixels<GatherPoint>& points, int x, int y) {
    GatherGuides sum;
    float total = 0;
    visit_taps(points, x, y, 1, [&](const GatherPoint& other, float) {
        sum.add(other.variance, 1, vec4(1));
        ++total;
    });
    GatherPoint result = points.at(x, y);
    result.variance = {glm::max(sum.ambient / total, 0.0F), glm::max(sum.shadows / total, 0.0F)};
    return result;
}

GatherPoint blur_point(const Pixels<GatherPoint>& points, int x, int y, int step) {
    const GatherPoint& center = points.at(x, y);
    const GatherGuides own(center.sums);
    GatherPoint sum;
    vec4 shadow_total(0);
    visit_taps(points, x, y, step, [&](const GatherPoint& other, float weight) {
        const GatherGuides guides(other.sums);
        const vec2 z2 =
            square(guides.ambient - own.ambient) / (center.variance.ambient + other.variance.ambient + 1e-30F);
        const float ambient = weight * agreement(0.5F * (z2.x + z2.y));
        const vec4 shadows = weight * agreement(square(guides.shadows - own.shadows) /
                                                (center.variance.shadows + other.variance.shadows + 1e-12F));
        sum.sums.add(other.sums, ambient, shadows);
        sum.variance.add(other.variance, square(ambient), square(shadows));
        shadow_total += shadows;
    });
    GatherPoint result{center.position, center.normal, center.spacing};
    result.sums.add(sum.sums, 1 / sum.sums.sky.w, 1.0F / shadow_total);
    result.variance.add(sum.variance, 1 / square(sum.sums.sky.w), 1.0F / square(shadow_total));
    return result;
}

}  // namespace

void filter_gather(Pixels<GatherPoint>& points) {
    Pixels<GatherPoint> next(points.size(), {});
    for (const int step : {0, 1, 2, 4, 8, 16}) {
        parallel_for(points.height, [&](std::size_t row) {
            for (int x = 0, y = int(row); x < points.width; ++x) {
                if (points.at(x, y).normal == vec3(0)) continue;
                next.at(x, y) = step == 0 ? share_variance(points, x, y) : blur_point(points, x, y, step);
            }
        });
        std::swap(points, next);
    }
}

}  // namespace burnish
