#include "trace/lights/light_cache.hpp"

namespace burnish {
namespace {

constexpr std::size_t most_records = 96;  // in a cell
constexpr std::size_t least_records = 8;

std::vector<SurfacePoint> places_of(const std::vector<LightRecord>& records) {
    std::vector<SurfacePoint> points;
    points.reserve(records.size());
    for (const LightRecord& record : records)
        points.push_back({record.position, record.normal, std::uint32_t(points.size())});
    return points;
}

}  // namespace

LightCache::LightCache(const std::vector<LightRecord>& records)
    : surfaces_(places_of(records), most_records), cells_(surfaces_.size()) {
    for (std::size_t i = 0; i < cells_.size(); ++i) {
        const std::span<const SurfacePoint> points = surfaces_.points(i);
        if (points.size() < least_records) continue;
        const auto count = float(points.size());
        Cell& cell = cells_[i];
        vec3 weight(1e-20F);
        for (const SurfacePoint& point : points) {
            cell.center += point.position / count;
            cell.normal += point.normal / count;
            cell.radiance += records[point.id].light;
            weight += records[point.id].weight;
        }
        cell.radiance /= weight;
        float spread = 0;
        for (const SurfacePoint& point : points) spread += square(glm::distance(point.position, cell.center));
        cell.radius = std::sqrt(spread / count);
    }
    surfaces_.free_points();
}

std::optional<vec3> LightCache::find(vec3 position, vec3 normal, float distance) const {
    // In radii of the cell.
    constexpr float shortest_ray = 3;
    constexpr float reach = 2.5F;
    constexpr float least_cosine = 0.7F;
    const Cell& cell = cells_[surfaces_.find(position, normal)];
    const vec3 offset = position - cell.center;
    if (distance > shortest_ray * cell.radius && glm::dot(offset, offset) < square(reach * cell.radius) &&
        glm::dot(normal, cell.normal) > least_cosine)
        return cell.radiance;
    return std::nullopt;
}

}  // namespace burnish
