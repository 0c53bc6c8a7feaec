#include "probes/gather_filter.hpp"

#include <gtest/gtest.h>

namespace burnish {
namespace {

// On an open floor, both rays of one point meet something by chance, so it seems as sure of the dark as the rest are
// of the light.
TEST(GatherFilter, ALoneDarkPointLeavesNoSpeck) {
    constexpr int side = 33;
    Lattice lattice{.indices = Pixels<int>(ivec2(side))};
    for (int i = 0; i < side * side; ++i) {
        const ivec2 place(i % side, i / side);
        lattice.add({vec3(place, 0), {0, 0, 1}, 1, place});
    }
    const Float4 one = Float4{} + 1;
    GatherEstimates estimates{std::vector(lattice.points.size(), AmbientEstimate{one, one, {}, {0.06F, 0, 0.06F, 0}})};
    estimates.ambient[lattice.at(ivec2(side / 2))].arriving = Float4{};
    filter_gather(lattice, estimates);
    for (const AmbientEstimate& point : estimates.ambient) ASSERT_GT(point.arriving[3], 0.99F);  // an eye sees 1%
}

}  // namespace
}  // namespace burnish
