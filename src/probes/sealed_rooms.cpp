#include "probes/sealed_rooms.hpp"

#include <algorithm>
#include <array>

namespace burnish {
namespace {

// The texels that a surfel gives most of its light to.
std::array<int, 8> buckets_around(const BucketGrid& grid, const Surfel& surfel) {
    std::array<int, 8> buckets{};
    for (int i = 0; i < 8; ++i) {
        const vec3 side(i & 1, i >> 1 & 1, i >> 2);
        buckets[i] = grid.nearest_bucket(surfel.position + (side - 0.5F) * grid.cell_size, surfel.normal);
    }
    return buckets;
}

}  // namespace

std::vector<std::size_t> find_leaks(const SurfelSet& set, const std::vector<char>& sealed, const Geometry& geometry) {
    std::vector<std::size_t> leaks;
    if (std::ranges::count(sealed, 1) == 0) return leaks;
    const BucketGrid& grid = set.grid;
    std::vector<const Surfel*> insiders(std::size_t{6} * grid.cell_count());
    for (std::size_t i = 0; i < sealed.size(); ++i) {
        if (!sealed[i]) continue;
        for (const int bucket : buckets_around(grid, set.surfels[i])) insiders[bucket] = &set.surfels[i];
    }

    const auto lifted = [&](const Surfel& surfel) { return surfel.position + 0.1F * grid.cell_size * surfel.normal; };
    for (std::size_t i = 0; i < sealed.size(); ++i) {
        const auto is_walled_off = [&](int bucket) {
            if (insiders[bucket] == nullptr) return false;
            const vec3 way = lifted(*insiders[bucket]) - lifted(set.surfels[i]);
            return geometry.intersect({lifted(set.surfels[i]), safe_normalize(way), glm::length(way)}, {RayKind::solid})
                .has_value();
        };
        if (!sealed[i] && std::ranges::any_of(buckets_around(grid, set.surfels[i]), is_walled_off)) leaks.push_back(i);
    }
    return leaks;
}

}  // namespace burnish
