#include "probes/surfels.hpp"

#include <algorithm>

#include "trace/sampler.hpp"

namespace burnish {
namespace {

constexpr float most_cells = 48;
constexpr double surfels_per_cell = 14;  // on a flat surface; fewer would be blotchy

// Calls visit(hit, area, side) for each side of each triangle that can be seen: 1 is the front and -1 the back.
template <class Visit>
void visit_faces(const Stage& stage, const Visit& visit) {
    for (std::uint32_t i = 0; i < stage.instances.size(); ++i) {
        const Instance& instance = stage.instances[i];
        if (instance.light >= 0) continue;
        const bool both = stage.materials[instance.material].double_sided;
        for (std::uint32_t triangle = 0; triangle < instance.mesh->triangle_count(); ++triangle) {
            const double area = triangle_area(instance, triangle);
            visit(Hit{i, triangle}, area, 1.0F);
            if (both) visit(Hit{i, triangle}, area, -1.0F);
        }
    }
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
    double area = 0;
    visit_faces(stage, [&](const Hit&, double face, float) { area += face; });
    if (area == 0) return {};

    Bounds bounds = stage.bounds;
    bounds.add(floor);
    const double spacing = (area + floor_area) / count;
    SurfelSet set{fit_grid(bounds, spacing)};
    set.surfels.reserve(count + 1);
    const auto next_point = [&] { return Sampler(0, std::uint32_t(set.surfels.size())).next_pair(); };

    double owed = 0.5 * spacing;
    visit_faces(stage, [&](Hit hit, double face, float side) {
        for (owed += face; owed >= spacing; owed -= spacing) {
            hit.barycentric = sample_triangle(next_point());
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
