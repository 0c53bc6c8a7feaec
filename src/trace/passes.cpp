#include "trace/passes.hpp"

#include <atomic>

#include "core/parallel.hpp"
#include "trace/geometry/geometry.hpp"

namespace burnish {
namespace {

PassTexel describe_hit(const Stage& stage, const Viewpoint& viewpoint, const Ray& ray, const Hit& hit) {
    const Surface point(stage, hit, -ray.direction);
    const bool solid = point.mesh.topology == Topology::triangles;  // lines and points face the camera
    const vec3 position = solid ? point.position : ray.origin + hit.distance * ray.direction;
    const vec3 normal = solid ? point.mapped_normal(Slot::normal, point.material.normal_strength) : -ray.direction;
    return {.depth = glm::dot(viewpoint.position - position, viewpoint.axes[2]),
            .normal = normal,
            .position = stage.origin + dvec3(position),
            .albedo = point.base_color(),
            .object_id = object_id_of(stage, point.instance),
            .material_id = material_id_of(point.instance)};
}

}  // namespace

std::uint32_t object_id_of(const Stage& stage, const Instance& instance) {
    return std::uint32_t(instance.light >= 0 ? int(stage.nodes.size()) + instance.light : instance.node) + 1;
}

Pixels<PassTexel> trace_passes(const Shot& shot, const Geometry& geometry, const Monitor& monitor) {
    const Stage& stage = *shot.stage;
    const Viewpoint viewpoint = find_viewpoint(stage, shot.settings);
    Pixels<PassTexel> passes(shot.size(), PassTexel());
    std::atomic<int> rows_done = 0;
    parallel_for(std::size_t(passes.height), [&](std::size_t y) {
        for (int x = 0; x < passes.width; ++x) {
            const Ray ray = camera_ray(viewpoint, (vec2(x, y) + 0.5F) / vec2(shot.size()), shot.aspect());
            const std::optional<Hit> hit = geometry.intersect(ray, {.kind = RayKind::camera});
            if (!hit) continue;
            const PassTexel texel = describe_hit(stage, viewpoint, ray, *hit);
            if (texel.object_id != 0) passes.at(x, int(y)) = texel;
        }
        monitor.progress("Tracing passes", float(++rows_done) / float(passes.height));
    });
    return passes;
}

std::optional<Pick> trace_pick(const Stage& stage, const Geometry& geometry, const Ray& ray) {
    const std::optional<Hit> hit = geometry.intersect(ray, {.kind = RayKind::camera, .meets_all_blended = true});
    if (!hit) return std::nullopt;
    return Pick{stage.instances[hit->instance], hit->distance};
}

}  // namespace burnish
