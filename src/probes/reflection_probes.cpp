#include "probes/reflection_probes.hpp"

#include <algorithm>
#include <bit>

#include "core/parallel.hpp"
#include "image/panorama.hpp"

namespace burnish {
namespace {

constexpr std::size_t most_probes = 64;
constexpr vec2 probe_sizes{16, 256};  // texels a side: fewer show no shape, and more show the volume's coarse light
constexpr int most_surfaces_passed = 8;
constexpr float roughest_glossy = 0.6F;           // about where the shader's reflection_weight() has faded to nothing
constexpr std::size_t most_flat_triangles = 100;  // boxes and panels have fewer; nothing curved does
constexpr float thinnest_rounded = 0.15F;         // of the middling side; a thinner thing is a slab

// These are shares of a radius.
constexpr float largest_probed = 0.6F;  // the stage's: a larger object has the others all over it, not around it
constexpr float step_past_surface = 1e-3F;
constexpr float least_distance = 0.1F;  // bounds the nearness, and so the parallax

bool holds(const Bounds& outer, const Bounds& inner) {
    const vec3 point = inner.center();
    return inner.radius() <= outer.radius() && glm::clamp(point, outer.min, outer.max) == point;
}

// Rays pass through the object, the parts inside it, and whatever it is itself inside.
void trace_probe_row(const Stage& stage, const Geometry& geometry, const SurfaceRadiance& radiance,
                     ReflectionProbe& probe, int y) {
    const Bounds& bounds = probe.bounds;
    for (int x = 0; x < probe.radiance.width; ++x) {
        const vec3 direction = octahedral_direction((vec2(x, y) + 0.5F) / float(probe.radiance.width));
        float distance = 0;
        for (int passed = 0; passed < most_surfaces_passed; ++passed, distance += step_past_surface * bounds.radius()) {
            const auto hit = geometry.intersect({bounds.center() + distance * direction, direction}, {RayKind::solid});
            if (!hit) break;
            distance += hit->distance;
            const Texturing met(stage, *hit);
            const vec3 front = met.face_normal();
            const bool back = glm::dot(front, direction) > 0;
            if (holds(bounds, met.instance.bounds) || (back && distance < bounds.radius())) continue;
            probe.radiance.at(x, y) =
                vec4(radiance(*hit, bounds.center() + distance * direction, back ? -front : front), 1);
            probe.nearness.at(x, y).r = bounds.radius() / glm::max(distance, least_distance * bounds.radius());
            break;
        }
    }
}

}  // namespace

bool is_glossy(const Material& material) {
    const bool smooth = material.roughness < roughest_glossy || material.map(Slot::roughness);
    return !material.unlit && ((smooth && (material.metallic > 0 || material.specular > 0)) || material.clearcoat > 0);
}

bool is_rounded(const Instance& instance) {
    const vec3 size = instance.bounds.size();
    const float shortest = glm::min(size.x, glm::min(size.y, size.z));
    const float middling = size.x + size.y + size.z - shortest - max_component(size);
    return instance.mesh->triangle_count() > most_flat_triangles && shortest > thinnest_rounded * middling;
}

std::vector<ReflectionProbe> place_reflection_probes(const Stage& stage) {
    std::vector<ReflectionProbe> probes;
    for (const Instance& instance : stage.instances) {
        const bool compact = is_rounded(instance) && instance.bounds.radius() < largest_probed * stage.bounds.radius();
        if (compact && instance.light < 0 && is_glossy(stage.materials[instance.material])) {
            probes.push_back({instance.id(), instance.bounds});
        }
    }
    std::ranges::stable_sort(probes, std::greater(),
                             [](const ReflectionProbe& probe) { return probe.bounds.radius(); });
    probes.resize(std::min(probes.size(), most_probes));
    return probes;
}

void trace_reflection_probes(std::vector<ReflectionProbe>& probes, const Stage& stage, const Geometry& geometry,
                             const SurfaceRadiance& radiance, int rays) {
    const float side = glm::clamp(std::sqrt(float(rays) / float(probes.size())), probe_sizes.x, probe_sizes.y);
    const int size = int(std::bit_floor(unsigned(side)));
    for (ReflectionProbe& probe : probes) probe.radiance = probe.nearness = Image(ivec2(size));
    parallel_for(probes.size() * size, [&](std::size_t row) {
        trace_probe_row(stage, geometry, radiance, probes[row / size], int(row % size));
    });
}

}  // namespace burnish
