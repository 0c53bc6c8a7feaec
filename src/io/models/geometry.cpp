#include "io/models/geometry.hpp"

#include <algorithm>
#include <glm/gtc/quaternion.hpp>

#include "core/error.hpp"

namespace burnish {
namespace {

// Ear clipping, on a ring of the corners that are left.
class EarClipper {
public:
    explicit EarClipper(std::span<const dvec3> points) : points_(points), normal_(polygon_normal(points)) {
        const auto count = std::uint32_t(points.size());
        for (std::uint32_t i = 0; i < count; ++i) ring_.push_back({(i + count - 1) % count, (i + 1) % count});
        for (std::uint32_t i = 0; i < count; ++i) {
            if (turn_at(i) <= 0) reflex_.push_back(i);
        }
    }

    void clip(std::vector<std::uint32_t>& corners) {
        std::uint32_t tip = 1;
        std::size_t misses = 0;
        for (std::size_t left = points_.size(); left >= 3;) {
            const auto [previous, next] = ring_[tip];
            // A polygon that crosses itself may have no ear; it still has to end.
            if (left == 3 || misses++ >= left || tests_ > max_tests || is_ear(tip)) {
                corners.insert(corners.end(), {previous, tip, next});
                ring_[previous].next = next;
                ring_[next].previous = previous;
                ring_[tip] = {tip, tip};
                misses = 0;
                --left;
            }
            tip = next;
        }
    }

private:
    struct Neighbours {
        std::uint32_t previous, next;
    };
    static constexpr std::size_t max_tests =
        200'000'000;  // a second or two; clipping is quadratic, so then any corner will do

    double turn(dvec3 a, dvec3 b, dvec3 c) const { return glm::dot(glm::cross(b - a, c - a), normal_); }
    double turn_at(std::uint32_t i) const {
        return turn(points_[ring_[i].previous], points_[i], points_[ring_[i].next]);
    }

    // Only a reflex corner can lie inside a candidate.
    bool is_ear(std::uint32_t tip) {
        ++tests_;
        if (turn_at(tip) < 0) return false;
        const dvec3 a = points_[ring_[tip].previous];
        const dvec3 b = points_[tip];
        const dvec3 c = points_[ring_[tip].next];
        if (a == b || b == c || a == c) return true;
        tests_ += reflex_.size();
        return std::ranges::none_of(reflex_, [&](std::uint32_t corner) {
            const dvec3 p = points_[corner];
            if (ring_[corner].next == corner || p == a || p == b || p == c) return false;
            return turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0;
        });
    }

    std::span<const dvec3> points_;
    dvec3 normal_;
    std::vector<Neighbours> ring_;
    std::vector<std::uint32_t> reflex_;  // corners whose inner angle is 180 degrees or more
    std::size_t tests_ = 0;
};

bool is_convex(std::span<const dvec3> points) {
    const dvec3 normal = polygon_normal(points);
    const std::size_t count = points.size();
    for (std::size_t i = 0; i < count; ++i) {
        const dvec3 tip = points[(i + 1) % count];
        if (glm::dot(glm::cross(tip - points[i], points[(i + 2) % count] - tip), normal) <= 0) return false;
    }
    return true;
}

}  // namespace

dvec3 polygon_normal(std::span<const dvec3> points) {
    dvec3 sum(0);
    for (std::size_t i = 2; i < points.size(); ++i) sum += glm::cross(points[i - 1] - points[0], points[i] - points[0]);
    return sum;
}

void triangulate_polygon(std::span<const dvec3> points, std::vector<std::uint32_t>& corners) {
    corners.clear();
    if (points.size() > 3 && !is_convex(points)) {
        EarClipper(points).clip(corners);
    } else {
        for (std::uint32_t i = 2; i < points.size(); ++i) corners.insert(corners.end(), {0, i - 1, i});
    }
}

Transform decompose_matrix(const dmat4& matrix) {
    glm::dmat3 axes(matrix);
    dvec3 scale(glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2]));
    if (glm::determinant(axes) < 0) scale.x = -scale.x;
    for (int i = 0; i < 3; ++i) axes[i] = scale[i] == 0 ? dvec3(0) : axes[i] / scale[i];
    for (int i = 0; i < 3; ++i) {
        if (scale[i] == 0) axes[i] = glm::cross(axes[(i + 1) % 3], axes[(i + 2) % 3]);
    }
    const glm::dquat q = glm::quat_cast(axes);
    return {dvec3(matrix[3]), unit_rotation(vec4(q.x, q.y, q.z, q.w)), scale};
}

Transform z_up_in_units(double metres_per_unit) {
    return {.rotation = unit_rotation({-1, 0, 0, 1}), .scale = vec3(float(metres_per_unit))};
}

double metres_per(std::string_view unit) {
    constexpr std::pair<std::string_view, double> units[] = {
        {"micron", 1e-6}, {"millimeter", 1e-3}, {"centimeter", 1e-2}, {"meter", 1},
        {"inch", 0.0254}, {"foot", 0.3048},     {"feet", 0.3048}};
    for (const auto& [name, metres] : units) {
        if (name == unit) return metres;
    }
    fail("'{}' is not a unit of length", unit);
}

}  // namespace burnish
