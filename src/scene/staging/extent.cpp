#include "scene/staging/extent.hpp"

#include "scene/staging/floor.hpp"
#include "scene/staging/outer_points.hpp"

namespace burnish {

Stage measure_extent(const Scene& scene, const std::vector<PoseSettings>& poses) {
    struct Reach {
        vec3 center;
        float radius;
        float cylinder_radius;
    };
    std::vector<Reach> reaches;
    Stage extent;
    for (const PoseSettings& pose : poses) {
        const Stage stage = stage_scene(scene, pose);
        if (&pose == poses.data()) extent.origin = stage.origin;
        if (stage.bounds.empty()) continue;
        const vec3 shift = stage.origin - extent.origin;
        extent.bounds.add({stage.bounds.min + shift, stage.bounds.max + shift});
        for (const vec3 point : stage.outline) extent.outline.push_back(point + shift);
        thin_out(extent.outline);
        reaches.push_back({stage.bounds.center() + shift, stage.radius, stage.cylinder_radius});
    }
    for (const Reach& reach : reaches) {
        const vec3 away = reach.center - extent.bounds.center();
        extent.radius = std::max(extent.radius, glm::length(away) + reach.radius);
        extent.cylinder_radius = std::max(extent.cylinder_radius, std::hypot(away.x, away.z) + reach.cylinder_radius);
    }
    return extent;
}

Stage with_extent(Stage stage, const Stage& extent) {
    if (extent.bounds.empty()) return stage;
    const vec3 shift = extent.origin - stage.origin;
    stage.bounds = {extent.bounds.min + shift, extent.bounds.max + shift};
    stage.radius = extent.radius;
    stage.cylinder_radius = extent.cylinder_radius;
    stage.outline = extent.outline;
    for (vec3& point : stage.outline) point += shift;
    fit_glossy_floor(stage);
    return stage;
}

}  // namespace burnish
