#include "trace/geometry/surface_cells.hpp"

#include <algorithm>

namespace burnish {
namespace {

// The axis along which points spread most, of the six, and their mean on it.
std::pair<int, float> widest_spread(std::span<const SurfacePoint> points) {
    constexpr std::size_t points_polled = 64;
    constexpr float flat_variance = 0.12F;  // of a normal's coordinate: about 20 degrees either way
    const SurfacePoint& first = points.front();
    std::array<dvec3, 2> sums{dvec3(0), dvec3(0)};
    std::array<dvec3, 2> squares = sums;
    double count = 0;
    for (std::size_t i = 0; i < points.size(); i += points.size() / points_polled + 1, ++count) {
        const std::array<dvec3, 2> offsets{points[i].position - first.position, points[i].normal - first.normal};
        for (std::size_t half = 0; half < 2; ++half) {
            sums[half] += offsets[half];
            squares[half] += square(offsets[half]);
        }
    }
    const auto variance = [&](std::size_t half) { return squares[half] / count - square(sums[half] / count); };
    const dvec3 place = variance(0);
    const bool turns = max_component(variance(1)) > flat_variance || place == dvec3(0);
    const dvec3 spread = turns ? variance(1) : place;
    const int axis = spread.x >= spread.y && spread.x >= spread.z ? 0 : spread.y >= spread.z ? 1 : 2;
    const float mean = (turns ? first.normal : first.position)[axis] + float(sums[int(turns)][axis] / count);
    return {axis + 3 * int(turns), mean};
}

}  // namespace

SurfaceCells::SurfaceCells(std::vector<SurfacePoint> points, std::size_t most_points) : points_(std::move(points)) {
    divide(0, points_, std::max<std::size_t>(most_points, 1));
}

void SurfaceCells::divide(std::size_t node, std::span<SurfacePoint> points, std::size_t most_points) {
    if (points.size() > most_points) {
        const std::pair<int, float> cut = widest_spread(points);
        const auto is_below = [&](const SurfacePoint& point) {
            return (cut.first < 3 ? point.position : point.normal)[cut.first % 3] <= cut.second;
        };
        const auto below = std::size_t(std::partition(points.begin(), points.end(), is_below) - points.begin());
        if (below > 0 && below < points.size()) {
            const std::size_t children = nodes_.size();
            nodes_[node] = {cut.second, std::uint32_t(cut.first), std::uint32_t(children)};
            nodes_.resize(children + 2);
            divide(children, points.first(below), most_points);
            divide(children + 1, points.subspan(below), most_points);
            return;
        }
    }
    nodes_[node].index = std::uint32_t(size());
    starts_.push_back(starts_.back() + points.size());
}

}  // namespace burnish
