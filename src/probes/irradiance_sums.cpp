#include "probes/irradiance_sums.hpp"

namespace burnish {
namespace {

constexpr float least_weight = 0.05F;  // in surfels

IrradianceSum sum_around(const BucketGrid& grid, const std::vector<IrradianceSum>& sums, int bucket) {
    IrradianceSum sum;
    const ivec3 cell = grid.cell_of(bucket);
    for (int axis = 0; axis < 3; ++axis) {
        if (cell[axis] > 0) sum.add(sums[bucket - grid.strides()[axis]], 1);
        if (cell[axis] + 1 < grid.cells[axis]) sum.add(sums[bucket + grid.strides()[axis]], 1);
    }
    return sum;
}

// Daylight cannot fall from plenty to none at all within one cell of open surface.
bool is_across_wall(const IrradianceSum& a, const IrradianceSum& b) {
    const auto blocked = [](const IrradianceSum& sample) { return sample.occlusion.x / sample.occlusion.y; };
    return glm::max(blocked(a), blocked(b)) > 0.999F && glm::min(blocked(a), blocked(b)) < 0.8F;
}

}  // namespace

void splat_sum(const BucketGrid& grid, const Surfel& surfel, const IrradianceSum& sample,
               std::vector<IrradianceSum>& sums) {
    const vec3 place = grid.place(surfel.position) - 0.5F;
    const ivec3 low = glm::clamp(ivec3(place), ivec3(0), grid.cells - 2);
    const vec3 t = glm::clamp(place - vec3(low), 0.0F, 1.0F);
    for (int axis = 0; axis < 3; ++axis) {
        const float share = square(surfel.normal[axis]);
        if (share < 0.01F) continue;
        for (int corner = 0; corner < 8; ++corner) {
            const ivec3 step(corner & 1, (corner >> 1) & 1, corner >> 2);
            const vec3 weights = glm::mix(1.0F - t, t, vec3(step));
            sums[grid.bucket(low + step, BucketGrid::block_of(surfel.normal, axis))].add(
                sample, share * weights.x * weights.y * weights.z);
        }
    }
}

// Diffusion between neighbours. Light can only curve as sharply as the surfaces around are near (Ward et al. 1988), so
// an open floor is blurred over several cells and a corner hardly at all.
void smooth_sums(const BucketGrid& grid, std::vector<IrradianceSum>& sums) {
    constexpr int passes = 16;
    constexpr float fastest = 0.14F;    // under 1/6, so that weights stay positive
    constexpr float tolerance = 0.02F;  // about the error that the blur may make in the visible share

    struct Edge {
        int from;
        int to;
        float rate;
    };
    std::vector<int> buckets;
    std::vector<IrradianceSum> current;
    std::vector<Edge> edges;
    std::vector<int> slots(sums.size(), -1);
    const auto nearness = [&](int slot) { return current[slot].nearness / current[slot].bounce.w; };
    for (int bucket = 0; bucket < int(sums.size()); ++bucket) {
        if (sums[bucket].bounce.w < 0.01F) continue;
        const int slot = slots[bucket] = int(current.size());
        buckets.push_back(bucket);
        current.push_back(sums[bucket]);
        for (int axis = 0; axis < 3; ++axis) {
            const int other = grid.cell_of(bucket)[axis] > 0 ? slots[bucket - grid.strides()[axis]] : -1;
            if (other < 0 || is_across_wall(current[slot], current[other])) continue;
            const float curvature = glm::max(nearness(slot), nearness(other));
            edges.push_back({slot, other, 1 / glm::max(passes * curvature / tolerance, 1 / fastest)});
        }
    }

    for (int pass = 0; pass < passes; ++pass) {
        const std::vector<IrradianceSum> before = current;
        for (const Edge& edge : edges) {
            IrradianceSum flow = before[edge.from];
            flow.add(before[edge.to], -1);
            current[edge.from].add(flow, -edge.rate);
            current[edge.to].add(flow, edge.rate);
        }
    }
    for (std::size_t slot = 0; slot < buckets.size(); ++slot) sums[buckets[slot]] = current[slot];
}

std::vector<vec4> resolve_sums(const BucketGrid& grid, const std::vector<IrradianceSum>& sums) {
    std::vector<vec4> texels(sums.size(), vec4(0, 0, 0, 1));
    std::vector<char> known(sums.size());
    const int block_size = grid.cell_count();
    for (int cell = 0; cell < block_size; ++cell) {
        IrradianceSum any;
        for (int block = 0; block < 6; ++block) any.add(sums[cell + block * block_size], 1);
        if (any.bounce.w < 0.01F) continue;

        for (int block = 0; block < 6; ++block) {
            // A normal map reads blocks that hardly a surfel here faces. Those take after the same block of the cells
            // around, and failing that the rest of this cell, which may lie beyond a wall.
            const int bucket = cell + block * block_size;
            IrradianceSum sum = sums[bucket];
            const auto top_up = [&](const IrradianceSum& other) {
                if (other.bounce.w > 0)
                    sum.add(other, glm::min(saturate(least_weight - sum.bounce.w) / other.bounce.w, 1.0F));
            };
            if (sum.bounce.w < least_weight) top_up(sum_around(grid, sums, bucket));
            top_up(any);
            const float blocked = sum.occlusion.y > 0 ? sum.occlusion.x / sum.occlusion.y : 0;
            texels[bucket] = {glm::max(vec3(sum.bounce) / sum.bounce.w, 0.0F), saturate(1 - blocked)};
            known[bucket] = 1;
        }
    }
    grid.dilate(texels, std::move(known));
    return texels;
}

}  // namespace burnish
