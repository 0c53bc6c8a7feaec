#include "probes/gather_filter.hpp"

#include <array>

#include "core/parallel.hpp"

// An à-trous wavelet filter, guided by the variance (Schied et al. 2017).
namespace burnish {
namespace {

// A point around another, and how far it counts as lying on the same surface.
struct GatherTap {
    int index;
    float weight;
    // The square of the relative change in the light that is to be expected between the two. It follows their distance
    // over that of the surfaces around them, as in an irradiance cache (Ward et al. 1988).
    float change;
};
using GatherTaps = std::array<GatherTap, Lattice::around.size()>;

// How far two points lie on the same surface, how far they are at least close and alike, and GatherTap::change.
vec3 match_surfaces(const GatherPoint& a, const GatherPoint& b) {
    const vec3 way = b.position - a.position;
    const float span = glm::dot(way, way);
    // Between two points of a smooth surface, the chord is across their mean normal.
    const float rise = square(glm::dot(way, a.normal + b.normal)) / (span + 1e-36F);
    const float cosine = glm::dot(a.normal, b.normal);
    const Float4 ramps = clamp01(Float4{2.5F * cosine - 1.5F, 1.5F - 4 * rise, cosine + 0.5F});
    return {square(ramps[0]) * ramps[1], span < square(4 * a.spacing) ? ramps[2] : 0,
            span * a.nearness * b.nearness / (a.spacing * b.spacing + 1e-36F)};
}

GatherTaps find_taps(const Lattice& lattice, int index, int step) {
    const GatherPoint& point = lattice.points[index];
    GatherTaps taps{};
    std::array<vec3, Lattice::around.size()> matches{};
    float same = 0;
    for (std::size_t i = 0; i < taps.size(); ++i) {
        const int other = lattice.at(point.place + step * Lattice::around[i]);
        if (other < 0) continue;
        matches[i] = match_surfaces(point, lattice.points[other]);
        taps[i] = {other, 0, matches[i].z};
        same += matches[i].x;
    }
    // Ribs and grilles that are finer than the lattice would have no neighbours, and so keep their noise.
    const float of_close = 0.2F * saturate(2 - 0.5F * same);
    // Towards a contact the light falls steeply, and taps on one side alone would lighten it. The first step
    // takes them all the same, or a bright point at an edge would stay, and be copied by the wider steps.
    const float paired = step == 1 ? 0 : saturate(16 * point.nearness);
    for (std::size_t i = 0; i < taps.size(); ++i) {
        const float own = glm::mix(matches[i].x, glm::min(matches[i].x, matches[i ^ 1].x), paired);
        taps[i].weight = (i < 4 ? 0.5F : 0.25F) * glm::max(own, of_close * matches[i].y);
    }
    return taps;
}

// From 1 down to 0, for the square of a difference in units of its variance.
Float4 agreement(Float4 z2) {
    return square(clamp01(1 - z2 * (1.0F / 16)));
}

Float4 agreement(const AmbientEstimate& a, const AmbientEstimate& b, float change) {
    const auto both = [](Float4 parts) { return parts + __builtin_shufflevector(parts, parts, 1, 0, 3, 2); };
    const Float4 variance = a.variance + b.variance + 1e-30F;
    // The expected change is weighed against the noise of the whole light, most of which in a room is the sky's.
    const Float4 to_light{a.sky[1], 1, a.sky[1], 1};
    const Float4 expected = change * both(to_light * a.guide()) * both(to_light * b.guide());
    return agreement(0.5F * both(square(a.guide() - b.guide()) / variance) +
                     expected / both(square(to_light) * variance));
}

Float4 agreement(const ShadowEstimate& a, const ShadowEstimate& b, float change) {
    const Float4 expected = 8 * change * (a.cosines - a.lost) * (b.cosines - b.lost);
    return agreement((square(a.guide() - b.guide()) + expected) / (a.variance + b.variance + 1e-12F));
}

// A point's few samples say little of their variance, so it takes at least the mean of its neighbours'. If it lies
// beyond them all, that too is chance.
template <class Estimate>
Estimate share_variance(Estimate center, const std::vector<Estimate>& estimates, const GatherTaps& taps) {
    Float4 sum = center.variance;
    Float4 rise = Float4{} - infinity;  // to the highest neighbour
    Float4 fall = rise;
    float count = 1;
    for (const GatherTap& tap : taps) {
        if (tap.weight == 0) continue;
        sum += estimates[tap.index].variance;
        rise = larger(rise, estimates[tap.index].guide() - center.guide());
        fall = larger(fall, center.guide() - estimates[tap.index].guide());
        ++count;
    }
    const Float4 beyond = count > 1 ? larger(larger(-rise, -fall), Float4{}) : Float4{};
    center.variance = larger(larger(center.variance, sum / count), square(beyond));
    return center;
}

template <class Estimate>
Estimate blur_estimate(const Estimate& center, const std::vector<Estimate>& estimates, const GatherTaps& taps) {
    Estimate sum = center;
    Float4 total = Float4{} + 1;
    for (const GatherTap& tap : taps) {
        if (tap.weight == 0) continue;
        const Estimate& other = estimates[tap.index];
        const Float4 weight = tap.weight * agreement(center, other, tap.change);
        sum.add(other, weight);
        sum.variance += square(weight) * other.variance;
        total += weight;
    }
    Estimate result{.variance = sum.variance / square(total)};
    result.add(sum, 1 / total);
    return result;
}

}  // namespace

void filter_gather(const Lattice& lattice, GatherEstimates& estimates) {
    constexpr std::size_t chunk = 1024;
    GatherEstimates next = estimates;
    for (const int step : {0, 1, 2, 4, 8}) {
        parallel_for(lattice.points.size() / chunk + 1, [&](std::size_t first) {
            for (std::size_t i = first * chunk; i < std::min((first + 1) * chunk, lattice.points.size()); ++i) {
                const GatherTaps taps = find_taps(lattice, int(i), std::max(step, 1));
                const auto filter = [&](const auto& from, auto& to) {
                    to[i] = step == 0 ? share_variance(from[i], from, taps) : blur_estimate(from[i], from, taps);
                };
                filter(estimates.ambient, next.ambient);
                for (std::size_t layer = 0; layer < next.shadows.size(); ++layer)
                    filter(estimates.shadows[layer], next.shadows[layer]);
            }
        });
        std::swap(estimates, next);
    }
}

}  // namespace burnish
