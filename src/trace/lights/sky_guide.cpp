#include "trace/lights/sky_guide.hpp"

#include <algorithm>
#include <numeric>

#include "core/parallel.hpp"
#include "image/color.hpp"

namespace burnish {
namespace {

using PatchValues = std::array<float, SkyOpenings::patch_count>;

// Over the sky's mean. What is brighter is small, and Sky::sample() finds it better than a patch does.
constexpr float brightest_guided = 50;

// The mean of the eight patches around each.
PatchValues mean_of_neighbours(const PatchValues& values) {
    constexpr ivec2 grid = SkyOpenings::grid;
    PatchValues means{};
    for (int patch = 0; patch < SkyOpenings::patch_count; ++patch) {
        for (int i = 0; i < 9 && values[patch] > 0; ++i) {
            const int x = patch % grid.x + i % 3 - 1;
            const int y = patch / grid.x + i / 3 - 1;
            if (i != 4 && x >= 0 && x < grid.x && y >= 0 && y < grid.y) means[y * grid.x + x] += values[patch] / 8;
        }
    }
    return means;
}

}  // namespace

SkyOpenings::SkyOpenings(const std::array<float, patch_count>& weights) {
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    int patch = 0;
    double sum = weights[0];
    for (int pick = 0; pick < pick_count; ++pick) {
        while (patch + 1 < patch_count && sum < (pick + 0.5) / pick_count * total) sum += weights[++patch];
        picks_[pick] = std::uint16_t(patch);
        ++counts_[patch];
    }
}

vec3 SkyOpenings::direction_in(int patch, vec2 u) {
    // Clear of the edges, so that pdf() finds the same patch.
    const vec2 p = 2.0F * (vec2(patch % grid.x, patch / grid.x) + 0.002F + 0.996F * u) / vec2(grid) - 1.0F;
    const float above = 1 - std::abs(p.x) - std::abs(p.y);
    const float r = 1 - std::abs(above);
    const float turn = ((std::abs(p.y) - std::abs(p.x)) / r + 1) / 8;
    const vec3 d = polar_direction(r * std::sqrt(2 - square(r)), 1 - square(r), turn);
    return {std::copysign(d.x, p.x), std::copysign(d.z, above), std::copysign(d.y, p.y)};
}

vec3 SkyOpenings::sample(vec2 u) const {
    const float place = u.x * pick_count;
    const int pick = glm::min(int(place), pick_count - 1);
    return direction_in(picks_[pick], {u.y, place - float(pick)});
}

float SkyOpenings::pdf(vec3 direction) const {
    const float quarter_turns = 4 * quick_panorama_uv({std::abs(direction.x), 0, std::abs(direction.z)}).x - 2;
    vec2 p = std::sqrt(glm::max(1 - std::abs(direction.y), 0.0F)) * vec2(1 - quarter_turns, quarter_turns);
    if (direction.y < 0) p = 1.0F - vec2(p.y, p.x);
    const vec2 uv = 0.5F + 0.5F * vec2(std::copysign(p.x, direction.x), std::copysign(p.y, direction.z));
    const ivec2 patch = glm::clamp(ivec2(uv * vec2(grid)), ivec2(0), grid - 1);
    return float(counts_[patch.y * grid.x + patch.x]) * (patch_count / (4 * pi * pick_count));
}

SkyGuide::SkyGuide(const Geometry& geometry, const Sky& sky, std::vector<SurfacePoint> points, const Monitor& monitor)
    : surfaces_(std::move(points), points_per_cell), cells_(surfaces_.size()) {
    constexpr std::uint32_t looks = 32;
    PatchValues radiances{};
    for (int patch = 0; patch < SkyOpenings::patch_count; ++patch) {
        for (std::uint32_t i = 0; i < looks; ++i) {
            const vec3 radiance = sky.look(SkyOpenings::direction_in(patch, Sampler(patch, i).next_pair())).radiance;
            radiances[patch] += glm::min(luminance(radiance), brightest_guided * sky.mean()) / looks;
        }
    }
    parallel_for(cells_.size(), [&](std::size_t i) {
        monitor.progress("Finding the light", 0);
        cells_[i] = explore(geometry, sky, radiances, surfaces_.points(i));
    });
    is_sealed_ = std::ranges::none_of(cells_, [](const Cell& cell) { return cell.is_open || cell.openings; });
    surfaces_.free_points();
}

SkyGuide::Cell SkyGuide::explore(const Geometry& geometry, const Sky& sky, std::span<const float> radiances,
                                 std::span<const SurfacePoint> points) {
    constexpr std::uint32_t first_rays = 2;  // for each patch
    constexpr std::uint32_t all_rays = 8;    // for each at or beside an opening
    constexpr std::uint32_t sun_rays = 32;
    constexpr float blur = 0.3F;  // other points of the cell see an opening a little to one side
    constexpr float open_share = 0.5F;

    const std::uint32_t seed = points.front().id;
    // The cosine, where the sky is seen.
    const auto cast = [&](vec3 direction, float choice, bool sharp) {
        const SurfacePoint& point = points[std::size_t(double(choice) * double(points.size()))];
        const float cosine = glm::dot(direction, point.normal);
        if (cosine <= 0) return 0.0F;
        const Visibility visibility = geometry.visibility({point.position, direction}, infinity);
        return visibility.through_glass && !sharp ? 0 : cosine * luminance(visibility.transmittance);
    };
    const auto cast_at = [&](int patch, std::uint32_t first, std::uint32_t end) {
        float sum = 0;
        for (std::uint32_t i = first; i < end; ++i) {
            Sampler sampler(hash_pair(seed, patch), i);
            const vec3 direction = SkyOpenings::direction_in(patch, sampler.next_pair());
            sum += cast(direction, sampler.next(), false);
        }
        return sum;
    };

    constexpr float patch_angle = 4 * pi / SkyOpenings::patch_count;
    PatchValues seen{};
    for (int patch = 0; patch < SkyOpenings::patch_count; ++patch) seen[patch] = cast_at(patch, 0, first_rays);
    if (std::accumulate(seen.begin(), seen.end(), 0.0F) * patch_angle / first_rays > open_share * pi)
        return {.is_open = true};

    const PatchValues beside = mean_of_neighbours(seen);
    for (int patch = 0; patch < SkyOpenings::patch_count; ++patch) {
        if (seen[patch] + beside[patch] > 0)
            seen[patch] = (seen[patch] + cast_at(patch, first_rays, all_rays)) / all_rays;
    }
    PatchValues weights = mean_of_neighbours(seen);
    float irradiance = 0;
    for (int patch = 0; patch < SkyOpenings::patch_count; ++patch) {
        weights[patch] = glm::mix(seen[patch], weights[patch], blur) * radiances[patch];
        irradiance += weights[patch] * patch_angle;
    }

    float sunlight = 0;
    for (std::uint32_t i = 0; i < sun_rays; ++i) {
        Sampler sampler(seed, i);
        const LightSample light = sky.sample(sampler.next_pair());
        const float excess = luminance(light.radiance) - brightest_guided * sky.mean();
        if (light.pdf > 0 && excess > 0) sunlight += cast(light.direction, sampler.next(), true) * excess / light.pdf;
    }
    if (irradiance == 0) return {.is_open = sunlight > 0};
    return {.openings = SkyOpenings(weights), .is_sunlit = sunlight / sun_rays > irradiance};
}

SkyRays SkyGuide::plan(vec3 position, vec3 normal, int rays) const {
    // Some rays always go by radiance alone, for the sunbeam that no exploring ray met.
    if (is_sealed_) return {0.125F * float(rays)};
    const Cell& cell = cells_[surfaces_.find(position, normal)];
    if (!cell.openings) return {cell.is_open ? float(rays) : 1};
    const int by_radiance = cell.is_sunlit ? glm::max(rays / 2, 1) : 1;
    return {float(by_radiance), glm::max(rays - by_radiance, 1), &*cell.openings};
}

}  // namespace burnish
