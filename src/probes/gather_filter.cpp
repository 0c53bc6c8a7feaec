#include "probes/gather_filter.hpp"

#include "core/parallel.hpp"

// An à-trous wavelet filter, guided by the variance (Schied et al. 2017).
namespace burnish {
namespace {

constexpr int widest_step = 16;

// What decides the weights: the sky's visibility with the bounce light, and each shadow.
struct Guides {
    vec2 ambient{0};
    vec4 shadows{0};

    Guides() = default;
    explicit Guides(const GatherSums& sums) : ambient(sums.arriving.w, sums.bounce.w), shadows(sums.lost) {}
};

float same_surface(const GatherPoint& a, const GatherPoint& b) {
    const vec3 way = b.position - a.position;
    // Between two points of a smooth surface, the chord is across their mean normal.
    const float rise = square(glm::dot(way, a.normal + b.normal)) / (glm::dot(way, way) + 1e-36F);
    return square(saturate(2.5F * glm::dot(a.normal, b.normal) - 1.5F)) * saturate(1.5F - 4 * rise);
}

// Calls visit(x, y, weight) for a point and the eight around it that lie on its surface.
template <class Visit>
void visit_taps(const Pixels<GatherPoint>& points, int x, int y, int step, const Visit& visit) {
    visit(x, y, 1.0F);
    for (int i = 0; i < 9; ++i) {
        const ivec2 offset(i % 3 - 1, i / 3 - 1);
        const ivec2 at = ivec2(x, y) + step * offset;
        if (i == 4 || at.x < 0 || at.y < 0 || at.x >= points.width || at.y >= points.height) continue;
        const float weight = (i % 2 == 1 ? 0.5F : 0.25F) * same_surface(points.at(x, y), points.at(at.x, at.y));
        if (weight > 0) visit(at.x, at.y, weight);
    }
}

// From 1 down to 0, for the square of a difference in units of its variance.
template <class T>
T agreement(T z2) {
    return square(glm::max(1.0F - z2 / 12.0F, 0.0F));
}

struct Filtered {
    GatherSums sums;
    Guides variance;
};

// The first blur has no guide, and measures the noise.
Filtered start_filter(const Pixels<GatherPoint>& points, int x, int y) {
    Filtered result;
    Guides squares;
    vec2 weights(0);
    visit_taps(points, x, y, 1, [&](int tx, int ty, float weight) {
        const GatherSums& sums = points.at(tx, ty).sums;
        result.sums.add(sums, weight, vec4(weight));
        squares.ambient += weight * square(Guides(sums).ambient);
        squares.shadows += weight * square(Guides(sums).shadows);
        weights += vec2(weight, square(weight));
    });
    const float scale = 1 / weights.x;
    GatherSums mean;
    mean.add(result.sums, scale, vec4(scale));
    const float share = weights.y / glm::max(square(weights.x) - weights.y, 0.1F);
    result.variance.ambient = share * glm::max(scale * squares.ambient - square(Guides(mean).ambient), 0.0F);
    result.variance.shadows = share * glm::max(scale * squares.shadows - square(Guides(mean).shadows), 0.0F);
    result.sums = mean;
    return result;
}

Filtered widen_filter(const Pixels<GatherPoint>& points, const Pixels<Filtered>& last, int x, int y, int step) {
    const Filtered& center = last.at(x, y);
    const Guides own(center.sums);
    Filtered sum;
    vec4 shadow_total(0);
    visit_taps(points, x, y, step, [&](int tx, int ty, float weight) {
        const Filtered& other = last.at(tx, ty);
        const Guides guides(other.sums);
        const vec2 z2 =
            square(guides.ambient - own.ambient) / (center.variance.ambient + other.variance.ambient + 1e-30F);
        const float ambient = weight * agreement(0.5F * (z2.x + z2.y));
        const vec4 shadows = weight * agreement(square(guides.shadows - own.shadows) /
                                                (center.variance.shadows + other.variance.shadows + 1e-12F));
        sum.sums.add(other.sums, ambient, shadows);
        sum.variance.ambient += square(ambient) * other.variance.ambient;
        sum.variance.shadows += square(shadows) * other.variance.shadows;
        shadow_total += shadows;
    });
    Filtered result;
    result.sums.add(sum.sums, 1 / sum.sums.sky.w, 1.0F / shadow_total);
    result.variance.ambient = sum.variance.ambient / square(sum.sums.sky.w);
    result.variance.shadows = sum.variance.shadows / square(shadow_total);
    return result;
}

}  // namespace

void filter_gather(Pixels<GatherPoint>& points) {
    Pixels<Filtered> last(points.size(), {});
    Pixels<Filtered> next(points.size(), {});
    for (int step = 1; step <= widest_step; step *= 2) {
        parallel_for(points.height, [&](std::size_t row) {
            for (int x = 0, y = int(row); x < points.width; ++x) {
                if (points.at(x, y).normal == vec3(0)) continue;
                next.at(x, y) = step == 1 ? start_filter(points, x, y) : widen_filter(points, last, x, y, step);
            }
        });
        std::swap(last, next);
    }
    for (std::size_t i = 0; i < points.texels.size(); ++i) points.texels[i].sums = last.texels[i].sums;
}

}  // namespace burnish
