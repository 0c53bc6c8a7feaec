#include "io/models/geometry.hpp"

#include <algorithm>
#include <glm/gtc/quaternion.hpp>
#include <numeric>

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

using Ring = std::vector<std::uint32_t>;

// The place in an outline, in the XY plane, of the nearest corner that `from` can see to its right. Holes are joined
// from the right, so none that is still apart lies that way (Eberly 2002).
std::size_t find_bridge(const std::vector<dvec3>& points, const Ring& outline, dvec3 from) {
    const auto at = [&](std::size_t i) { return points[outline[i % outline.size()]]; };
    const auto side = [](dvec3 a, dvec3 b, dvec3 p) { return glm::cross(b - a, p - a).z; };
    const auto is_clear = [&](std::size_t end) {
        const dvec3 before = at(end + outline.size() - 1);
        const dvec3 to = at(end);
        const int inner_sides = int(side(before, to, from) > 0) + int(side(to, at(end + 1), from) > 0);
        bool clear = to.x >= from.x && inner_sides >= (side(before, to, at(end + 1)) > 0 ? 2 : 1);
        for (std::size_t i = 0; i < outline.size() && clear; ++i) {
            clear = side(from, to, at(i)) * side(from, to, at(i + 1)) >= 0 ||
                    side(at(i), at(i + 1), from) * side(at(i), at(i + 1), to) >= 0;
        }
        return clear;
    };
    std::vector<std::size_t> ends(outline.size());
    std::iota(ends.begin(), ends.end(), 0);
    std::ranges::sort(ends, {}, [&](std::size_t end) { return glm::distance(at(end), from); });
    const auto found = std::ranges::find_if(ends, is_clear);
    return found == ends.end() ? ends.front() : *found;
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

std::vector<std::uint32_t> join_holes(std::span<const dvec3> points, std::span<const std::uint32_t> sizes) {
    const dvec3 normal = polygon_normal(points.first(sizes.front()));
    std::vector<Ring> rings;
    for (std::uint32_t first = 0; const std::uint32_t size : sizes) {
        Ring& ring = rings.emplace_back(size);
        std::iota(ring.begin(), ring.end(), first);
        if (first > 0 && glm::dot(polygon_normal(points.subspan(first, size)), normal) > 0) std::ranges::reverse(ring);
        first += size;
    }
    if (!std::isnormal(glm::length(normal)) ||
        !std::ranges::all_of(points, [](dvec3 p) { return std::isfinite(glm::length(p)); }))
        return rings.front();

    const glm::dmat3 frame = frame_about(vec3(glm::normalize(normal)));
    std::vector<dvec3> flat;
    for (const dvec3 point : points) flat.push_back((point - points.front()) * frame);
    const auto x_of = [&](std::uint32_t corner) { return flat[corner].x; };
    const std::span holes = std::span(rings).subspan(1);
    for (Ring& hole : holes) std::rotate(hole.begin(), std::ranges::max_element(hole, {}, x_of), hole.end());
    std::ranges::sort(holes, std::greater(), [&](const Ring& hole) { return x_of(hole.front()); });
    Ring& outline = rings.front();
    for (Ring& hole : holes) {
        const std::size_t end = find_bridge(flat, outline, flat[hole.front()]);
        hole.push_back(hole.front());
        hole.push_back(outline[end]);
        outline.insert(outline.begin() + std::ptrdiff_t(end) + 1, hole.begin(), hole.end());
    }
    return outline;
}

// By Gram and Schmidt's method.
Transform decompose_matrix(const dmat4& matrix) {
    constexpr double rounding = 1e-6;
    const glm::dmat3 columns(matrix);
    glm::dmat3 axes = columns;
    dvec3 scale(0);
    for (int i = 0; i < 3; ++i) {
        for (int before = 0; before < i; ++before) axes[i] -= axes[before] * glm::dot(axes[before], columns[i]);
        scale[i] = glm::length(axes[i]) * (i == 0 && glm::determinant(columns) < 0 ? -1 : 1);
        axes[i] = scale[i] == 0 ? dvec3(0) : axes[i] / scale[i];
    }
    const auto lean = [&](int axis, int towards) {
        const auto slope = float(glm::dot(axes[towards], columns[axis]) / scale[axis]);
        return std::isfinite(slope) && std::abs(slope) > rounding ? slope : 0;
    };
    const vec3 shear(lean(1, 0), lean(2, 0), lean(2, 1));
    for (int i = 0; i < 3; ++i) {
        if (scale[i] == 0) axes[i] = glm::cross(axes[(i + 1) % 3], axes[(i + 2) % 3]);
    }
    const glm::dquat q = glm::quat_cast(axes);
    return {dvec3(matrix[3]), unit_rotation(vec4(q.x, q.y, q.z, q.w)), scale, shear};
}

UvSets fit_uv_sets(const std::vector<int*>& wanted, bool& all_fit) {
    std::vector<int> kept;
    for (const int* set : wanted) {
        if (kept.size() < 2 && std::ranges::count(kept, *set) == 0) kept.push_back(*set);
    }
    std::ranges::sort(kept);
    UvSets sources{0, 1};
    if (!kept.empty() && kept.back() > 1) sources = {kept.size() == 2 ? kept.front() : 0, kept.back()};
    for (int* set : wanted) {
        all_fit = all_fit && std::ranges::count(kept, *set) > 0;
        *set = *set == sources[1] ? 1 : 0;
    }
    return sources;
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
