#include "probes/gather_filter.hpp"

#include <array>

#include "core/parallel.hpp"

// An à-trous wavelet filter, guided by the variance (Schied et al. 2017).
namespace burnish {
namespace {

// Four points around another: those along the axes, or along the diagonals.
struct GatherTaps {
    std::array<int, 4> indices;  // where there is none, the point's own
    Float4 same;                 // how far each lies on the same surface
    Float4 close;                // how far it is at least close and alike
    // The square of the relative change in the light that is to be expected between the two. It follows their distance
    // over that of the surfaces around them, as in an irradiance cache (Ward et al. 1988).
    Float4 change;
    Float4 weights = Float4{};
};
using Neighbourhood = std::array<GatherTaps, 2>;

Float4 swap_pairs(Float4 x) {
    return __builtin_shufflevector(x, x, 1, 0, 3, 2);
}

[[gnu::flatten]] GatherTaps match_surfaces(const Lattice& lattice, int index, int step, const ivec2* ways) {
    const GatherPoint& a = lattice.points[index];
    std::array<int, 4> found{};
    for (std::size_t i = 0; i < found.size(); ++i) {
        const int other = lattice.at(a.place + step * ways[i]);
        found[i] = other < 0 ? index : other;
    }
    const auto each = [&](const auto& read) {
        const auto at = [&](int i) { return read(lattice.points[found[i]]); };
        return Float4{at(0), at(1), at(2), at(3)};
    };
    Float4 span{};
    Float4 rise{};  // between two points of a smooth surface, the chord is across their mean normal
    Float4 cosine{};
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; ++axis) {
        const Float4 way = each([&](const GatherPoint& b) { return b.position[axis]; }) - a.position[axis];
        const Float4 normal = each([&](const GatherPoint& b) { return b.normal[axis]; });
        span += way * way;
        rise += way * (a.normal[axis] + normal);
        cosine += a.normal[axis] * normal;
    }
    const Float4 is_other = each([&](const GatherPoint& b) { return float(&b != &a); });
    return {found,
            is_other * square(clamp01(2.5F * cosine - 1.5F)) * clamp01(1.5F - 4 * square(rise) / (span + 1e-36F)),
            span < square(4 * a.spacing) ? is_other * clamp01(cosine + 0.5F) : 0,
            span * a.nearness * each([](const GatherPoint& b) { return b.nearness; }) /
                (a.spacing * each([](const GatherPoint& b) { return b.spacing; }) + 1e-36F)};
}

Neighbourhood find_taps(const Lattice& lattice, int index, int step) {
    Neighbourhood around{match_surfaces(lattice, index, step, Lattice::around.data()),
                         match_surfaces(lattice, index, step, &Lattice::around[4])};
    // Ribs and grilles that are finer than the lattice would have no neighbours, and so keep their noise.
    const Float4 same = around[0].same + around[1].same;
    const float of_close = 0.2F * saturate(2 - 0.5F * (same[0] + same[1] + same[2] + same[3]));
    // Towards a contact the light falls steeply, and taps on one side alone would lighten it. The first step
    // takes them all the same, or a bright point at an edge would stay, and be copied by the wider steps.
    const float paired = step == 1 ? 0 : saturate(16 * lattice.points[index].nearness);
    for (float tent = 0.5F; GatherTaps & taps : around) {
        const Float4 unpaired = larger(taps.same - swap_pairs(taps.same), Float4{});
        taps.weights = tent * larger(taps.same - paired * unpaired, of_close * taps.close);
        tent *= 0.5F;
    }
    return around;
}

// Calls visit(index, weight, change) for each point that counts.
template <class Visit>
void for_each_tap(const Neighbourhood& around, const Visit& visit) {
    for (const GatherTaps& taps : around) {
        for (int i = 0; i < 4; ++i) {
            if (taps.weights[i] > 0) visit(taps.indices[i], taps.weights[i], taps.change[i]);
        }
    }
}

// From 1 down to 0, for the square of a difference in units of its variance.
Float4 agreement(Float4 z2) {
    return square(clamp01(1 - z2 * (1.0F / 16)));
}

Float4 agreement(const AmbientEstimate& a, const AmbientEstimate& b, float change) {
    const auto both = [](Float4 parts) { return parts + swap_pairs(parts); };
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
Estimate share_variance(Estimate center, const std::vector<Estimate>& estimates, const Neighbourhood& around) {
    Float4 sum = center.variance;
    Float4 rise = Float4{} - infinity;  // to the highest neighbour
    Float4 fall = rise;
    float count = 1;
    for_each_tap(around, [&](int index, float, float) {
        sum += estimates[index].variance;
        rise = larger(rise, estimates[index].guide() - center.guide());
        fall = larger(fall, center.guide() - estimates[index].guide());
        ++count;
    });
    const Float4 beyond = count > 1 ? larger(larger(-rise, -fall), Float4{}) : Float4{};
    center.variance = larger(larger(center.variance, sum / count), square(beyond));
    return center;
}

template <class Estimate>
Estimate blur_estimate(const Estimate& center, const std::vector<Estimate>& estimates, const Neighbourhood& around) {
    Estimate sum = center;
    Float4 total = Float4{} + 1;
    for_each_tap(around, [&](int index, float of_surface, float change) {
        const Estimate& other = estimates[index];
        const Float4 weight = of_surface * agreement(center, other, change);
        sum.add(other, weight);
        sum.variance += square(weight) * other.variance;
        total += weight;
    });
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
                const Neighbourhood taps = find_taps(lattice, int(i), std::max(step, 1));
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
