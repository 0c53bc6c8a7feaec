#include "trace/lights/emitters.hpp"

#include <algorithm>
#include <map>

#include "image/color.hpp"
#include "scene/staging/subject.hpp"
#include "trace/geometry/surface_cells.hpp"

namespace burnish {
namespace {

// Of all instances together, though each has at least one.
constexpr std::size_t most_clusters = 4096;
constexpr std::size_t most_clusters_in_a_mesh = 256;

bool is_emitter(const Stage& stage, const Instance& instance) {
    const Material& material = stage.materials[instance.material];
    // What a coat lets out depends on its BSDF, which only a scattered ray builds.
    return instance.light < 0 && !material.unlit && material.clearcoat == 0 && material.emission != vec3(0);
}

float mean_luminance(const Stage& stage, std::uint32_t instance, std::uint32_t triangle) {
    // A speck of a map that these points miss is still found by scattered rays.
    const std::uint32_t points = stage.materials[stage.instances[instance].material].map(Slot::emission) ? 8 : 1;
    float sum = 0;
    for (std::uint32_t point = 0; point < points; ++point)
        sum += luminance(
            Texturing(stage, {instance, triangle, sample_triangle(Sampler(0, point).next_pair())}).emission());
    return sum / float(points);
}

// How an instance's transform scales the area of some triangles, judged by a few.
float area_scale(const Instance& instance, const std::vector<std::uint32_t>& triangles) {
    const Instance plain{.mesh = instance.mesh};
    double before = 0;
    double after = 0;
    for (std::size_t i = 0; i < triangles.size(); i += triangles.size() / 8 + 1) {
        before += triangle_area(plain, triangles[i]);
        after += triangle_area(instance, triangles[i]);
    }
    return float(after / before);
}

}  // namespace

Emitters::Emitters(const Stage& stage) : stage_(stage), placed_(stage.instances.size()) {
    const auto count = std::size_t(
        std::ranges::count_if(stage.instances, [&](const Instance& instance) { return is_emitter(stage, instance); }));
    std::map<std::pair<const Mesh*, int>, std::shared_ptr<const Glow>> glows;
    std::vector<LightBounds> sources;
    for (std::uint32_t i = 0; i < stage.instances.size(); ++i) {
        const Instance& instance = stage.instances[i];
        if (!is_emitter(stage, instance)) continue;
        std::shared_ptr<const Glow>& glow = glows[{instance.mesh.get(), instance.material}];
        if (!glow) glow = std::make_shared<Glow>(measure(i, std::min(most_clusters / count, most_clusters_in_a_mesh)));
        placed_[i] = {glow, std::uint32_t(sources.size())};
        for (const Cluster& cluster : glow->clusters) {
            LightBounds& bounds = sources.emplace_back(cluster.bounds);
            bounds.box = bounds.box.transformed(instance.transform);
            bounds.axis = unit_or(instance.normal_matrix * bounds.axis, bounds.axis);
            power_ += bounds.intensity *= area_scale(instance, cluster.triangles);
            owners_.push_back(i);
        }
    }
    tree_ = LightTree(sources);
}

Emitters::Glow Emitters::measure(std::uint32_t instance, std::size_t clusters) const {
    const Instance plain{.mesh = stage_.instances[instance].mesh};
    const bool double_sided = stage_.materials[stage_.instances[instance].material].double_sided;
    std::vector<float> powers(plain.mesh->triangle_count());
    std::vector<SurfacePoint> points;
    for (std::uint32_t i = 0; i < powers.size(); ++i) {
        powers[i] = mean_luminance(stage_, instance, i) * float(triangle_area(plain, i));
        const Facet facet(plain, i);
        if (powers[i] > 0) points.push_back({facet.bounds().center(), glm::normalize(facet.area_vector()), i});
    }
    if (points.empty()) return {};

    Glow glow{.shares = std::vector<Share>(powers.size())};
    const std::size_t most_points = clusters > 1 ? 2 * points.size() / clusters : points.size();
    const SurfaceCells cells(std::move(points), most_points);
    for (std::uint32_t cell = 0; cell < cells.size(); ++cell) {
        Cluster& cluster = glow.clusters.emplace_back();
        double total = 0;
        vec3 facing(0);
        for (const SurfacePoint& point : cells.points(cell)) {
            total += powers[point.id];
            facing += point.normal;
        }
        cluster.bounds = {.intensity = float(total), .axis = unit_or(facing, vec3(0, 1, 0))};
        double sum = 0;
        float least_cosine = double_sided ? -1 : 1;
        for (const SurfacePoint& point : cells.points(cell)) {
            cluster.bounds.box.add(Facet(plain, point.id).bounds());
            least_cosine = glm::min(least_cosine, glm::dot(point.normal, cluster.bounds.axis));
            cluster.triangles.push_back(point.id);
            cluster.sums.push_back(float((sum += powers[point.id]) / total));
            glow.shares[point.id] = {cell, float(powers[point.id] / total)};
        }
        cluster.bounds.spread = std::acos(glm::max(least_cosine, -1.0F));
    }
    return glow;
}

// Of a point by solid angle, once its cluster is picked.
float Emitters::density(const Hit& hit, float distance, float cosine) const {
    const double area = triangle_area(stage_.instances[hit.instance], hit.primitive);
    const float chance = placed_[hit.instance].glow->shares[hit.primitive].chance;
    return area * cosine > 0 ? float(chance * square(double(distance)) / (area * cosine)) : 0;
}

LightSample Emitters::sample(const LitPoint& from, vec2 u, float choice) const {
    const LightTree::Choice picked = tree_.pick(from, choice);
    if (picked.chance == 0) return {};
    const std::uint32_t instance = owners_[picked.source];
    const Cluster& cluster = placed_[instance].glow->clusters[picked.source - placed_[instance].first_source];
    const auto entry = std::upper_bound(cluster.sums.begin(), cluster.sums.end() - 1, picked.rest);
    const Hit hit{instance, cluster.triangles[entry - cluster.sums.begin()], sample_triangle(u)};
    const Texturing point(stage_, hit);

    const vec3 path = point.locate() - from.position;
    const float distance = glm::length(path);
    const vec3 direction = path / distance;
    const float cosine = -glm::dot(direction, point.face_normal());
    if (!(cosine > 0 || (cosine < 0 && point.material.double_sided))) return {};
    return {direction, point.emission() * point.opacity(), picked.chance * density(hit, distance, std::abs(cosine)),
            distance};
}

float Emitters::pdf(const LitPoint& from, const Hit& hit, const Surface& seen) const {
    const auto& [glow, first_source] = placed_[hit.instance];
    if (!glow || glow->clusters.empty()) return 0;
    return tree_.chance(from, first_source + glow->shares[hit.primitive].cluster) *
           density(hit, glm::distance(from.position, seen.position), glm::dot(seen.face, seen.view));
}

}  // namespace burnish
