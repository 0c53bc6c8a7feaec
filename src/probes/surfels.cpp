#include "probes/surfels.hpp"

#include <algorithm>

#include "scene/staging/subject.hpp"
#include "trace/integrator/sampler.hpp"

namespace burnish {
namespace {

constexpr float most_cells = 48;
constexpr double surfels_per_cell = 14;  // on a flat surface; fewer would be blotchy

// A triangle, or a part of one.
struct Shard {
    Hit hit;
    double area;
    mat3 corners{1};  // each as weights of the triangle's own
};

// The polygon that is left of a triangle inside a box (Sutherland and Hodgman 1974), as weights of its corners.
std::vector<vec3> clip_triangle(const mat3& triangle, const Bounds& box) {
    std::vector<vec3> polygon = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int wall = 0; wall < 6; ++wall) {
        const int axis = wall / 2;
        const auto inside = [&](vec3 weights) {
            const float x = (triangle * weights)[axis];
            return wall % 2 == 0 ? x - box.min[axis] : box.max[axis] - x;
        };
        std::vector<vec3> kept;
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const vec3 from = polygon[i];
            const vec3 to = polygon[(i + 1) % polygon.size()];
            if (inside(from) >= 0) kept.push_back(from);
            if ((inside(from) < 0) != (inside(to) < 0))
                kept.push_back(glm::mix(from, to, inside(from) / (inside(from) - inside(to))));
        }
        polygon = std::move(kept);
    }
    return polygon;
}

// Calls visit(shard, side) for each side that can be seen of what lies in the box: 1 is the front and -1 the back.
template <class Visit>
void visit_faces(const Stage& stage, const Bounds& box, const Visit& visit) {
    for (std::uint32_t i = 0; i < stage.instances.size(); ++i) {
        const Instance& instance = stage.instances[i];
        if (instance.light >= 0) continue;
        const auto visit_sides = [&](const Shard& shard) {
            visit(shard, 1.0F);
            if (stage.materials[instance.material].double_sided) visit(shard, -1.0F);
        };
        const bool all_inside = stage.is_all_subject() || encloses(box, instance.bounds);
        for (std::uint32_t triangle = 0; triangle < instance.mesh->triangle_count(); ++triangle) {
            const double area = triangle_area(instance, triangle);
            if (all_inside || encloses(box, Facet(instance, triangle).bounds())) {
                visit_sides({{i, triangle}, area});
                continue;
            }
            const auto [a, b, c] = Facet(instance, triangle).corners;
            const std::vector<vec3> polygon = clip_triangle({a, b, c}, box);
            for (std::size_t k = 2; k < polygon.size(); ++k) {
                const mat3 corners(polygon[0], polygon[k - 1], polygon[k]);
                visit_sides({{i, triangle}, area * std::abs(glm::determinant(glm::dmat3(corners))), corners});
            }
        }
    }
}

// The subject, and as much of a floor under it as its shade reaches.
Bounds lit_region(const Stage& stage) {
    if (stage.is_all_subject()) return stage.bounds;
    const vec3 reach(ground_fade.x * stage.bounds.radius());
    Bounds region{glm::max(stage.bounds.center() - reach, stage.whole.min),
                  glm::min(stage.bounds.center() + reach, stage.whole.max)};
    region.min.y -= 1e-3F * reach.y;  // so that rounding does not cut into a floor
    region.max.y = stage.bounds.max.y;
    return region;
}

BucketGrid fit_grid(const Bounds& bounds, double area_per_surfel) {
    // Half a cell of margin or more puts every surface between texel centres.
    const float cell_size = glm::max(max_component(bounds.size()) / (most_cells - 1.001F),
                                     float(std::sqrt(surfels_per_cell * area_per_surfel)));
    const ivec3 cells = ivec3(bounds.size() / cell_size) + 2;
    // The lowest layer of centres lies on the floor.
    vec3 origin = bounds.center() - 0.5F * cell_size * vec3(cells);
    origin.y = bounds.min.y - 0.5F * cell_size;
    return {origin, cell_size, cells};
}

}  // namespace

SurfelSet scatter_surfels(const Stage& stage, bool ground, int count) {
    Bounds floor;
    if (ground) {
        const vec3 middle(stage.bounds.center().x, stage.bounds.min.y, stage.bounds.center().z);
        const vec3 reach = ground_fade.x * stage.bounds.radius() * vec3(1, 0, 1);
        floor = {middle - reach, middle + reach};
    }
    const double floor_area = double(floor.size().x) * floor.size().z;
    const Bounds region = lit_region(stage);
    double area = 0;
    visit_faces(stage, region, [&](const Shard& shard, float) { area += shard.area; });
    if (area == 0) return {};

    Bounds bounds = region;
    bounds.add(floor);
    const double spacing = (area + floor_area) / count;
    SurfelSet set{fit_grid(bounds, spacing)};
    set.surfels.reserve(count + 1);
    const auto next_point = [&] { return Sampler(0, std::uint32_t(set.surfels.size())).next_pair(); };

    double owed = 0.5 * spacing;
    visit_faces(stage, region, [&](const Shard& shard, float side) {
        for (owed += shard.area; owed >= spacing; owed -= spacing) {
            const vec2 u = sample_triangle(next_point());
            const vec3 weights = shard.corners * vec3(1 - u.x - u.y, u);
            Hit hit = shard.hit;
            hit.barycentric = {weights.y, weights.z};
            const Texturing point(stage, hit);
            set.surfels.push_back({.position = point.locate(), .normal = side * point.face_normal(), .hit = hit});
        }
    });
    for (owed += floor_area; ground && owed >= spacing; owed -= spacing) {
        const vec2 u = next_point();
        set.surfels.push_back({floor.min + floor.size() * vec3(u.x, 0, u.y), vec3(0, 1, 0), 0, true});
    }

    for (Surfel& surfel : set.surfels) surfel.bucket = set.grid.nearest_bucket(surfel.position, surfel.normal);
    std::ranges::stable_sort(set.surfels, {}, &Surfel::bucket);
    return set;
}

}  // namespace burnish
