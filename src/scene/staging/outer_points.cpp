#include "scene/staging/outer_points.hpp"

namespace burnish {
namespace {

constexpr int sieve_side = 32;
constexpr std::size_t sieve_texels = 6 * sieve_side * sieve_side;

}  // namespace

OuterPoints::OuterPoints(const Bounds& bounds)
    : center_(bounds.center()),
      scale_(1.0F / glm::max(bounds.size(), 1e-4F * bounds.radius() + 1e-30F)),
      farthest_(sieve_texels, vec4(-1)) {}

void OuterPoints::add(vec3 point) {
    const vec3 way = (point - center_) * scale_;
    const vec3 size = glm::abs(way);
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
    const float distance = glm::dot(way, way);
    if (!std::isnormal(distance)) return;
    const auto texel = [&](int across) {
        return glm::min(int((way[across % 3] / size[axis] + 1) * (0.5F * sieve_side)), sieve_side - 1);
    };
    const int face = 2 * axis + int(way[axis] < 0);
    vec4& farthest = farthest_[(face * sieve_side + texel(axis + 1)) * sieve_side + texel(axis + 2)];
    if (distance > farthest.w) farthest = vec4(point, distance);
}

std::vector<vec3> OuterPoints::points() const {
    std::vector<vec3> found;
    for (const vec4 point : farthest_) {
        if (point.w >= 0) found.emplace_back(point);
    }
    return found;
}

void thin_out(std::vector<vec3>& points) {
    if (points.size() < 4 * sieve_texels) return;
    Bounds bounds;
    for (const vec3 point : points) bounds.add(point);
    OuterPoints outer(bounds);
    for (const vec3 point : points) outer.add(point);
    points = outer.points();
}

}  // namespace burnish
