#include "probes/reflection_probes.hpp"

#include <algorithm>
#include <bit>

#include "core/parallel.hpp"
#include "trace/geometry.hpp"

namespace burnish {
namespace {

constexpr std::size_t most_mirrors = 64;
constexpr int most_surfaces_passed = 8;

vec3 octahedral_direction(vec2 uv) {
    vec2 p = 2.0F * uv - 1.0F;
    const float height = std::abs(p.x) + std::abs(p.y) - 1;
    p -= glm::sign(p) * glm::max(height, 0.0F);
    return glm::normalize(vec3(p.x, height, p.y));
}

bool holds(const Bounds& outer, const Bounds& inner) {
    const vec3 point = inner.center();
    return inner.radius() <= outer.radius() && glm::clamp(point, outer.min, outer.max) == point;
}

// Rays pass through the object, the parts inside it, and whatever it is itself inside.
void trace_mirror_row(const Stage& stage, const Geometry& geometry, const SurfaceRadiance& radiance,
                      ReflectionProbe& map, int y) {
    const Bounds& bounds = map.bounds;
    for (int x = 0; x < map.seen.width; ++x) {
        const vec3 direction = octahedral_direction((vec2(x, y) + 0.5F) / float(map.seen.width));
        float distance = 0;
        for (int passed = 0; passed < most_surfaces_passed; ++passed, distance += 1e-3F * bounds.radius()) {
            const auto hit = geometry.intersect({bounds.center() + distance * direction, direction}, {RayKind::solid});
            if (!hit) break;
            distance += hit->distance;
            const Texturing met(stage, *hit);
            const vec3 front = met.face_normal();
            const bool back = glm::dot(front, direction) > 0;
            if (holds(bounds, met.instance.bounds) || (back && distance < bounds.radius())) continue;
            map.seen.at(x, y) = vec4(radiance(*hit, bounds.center() + distance * direction, back ? -front : front), 1);
            map.nearness.at(x, y).r = bounds.radius() / glm::max(distance, 0.1F * bounds.radius());
            break;
        }
    }
}

}  // namespace

bool is_shiny(const Material& material) {
    const bool smooth = material.roughness < 0.6F || material.map(Slot::roughness);
    return !material.unlit && ((smooth && (material.metallic > 0 || material.specular > 0)) || material.clearcoat > 0);
}

bool is_rounded(const Instance& instance) {
    const vec3 size = instance.bounds.size();
    const float shortest = glm::min(size.x, glm::min(size.y, size.z));
    const float middling = size.x + size.y + size.z - shortest - max_component(size);
    return instance.mesh->triangle_count() > 100 && shortest > 0.15F * middling;
}

std::vector<Bounds> find_mirrors(const Stage& stage) {
    std::vector<Bounds> mirrors;
    for (const Instance& instance : stage.instances) {
        const bool compact = is_rounded(instance) && instance.bounds.radius() < 0.6F * stage.bounds.radius();
        if (compact && instance.light < 0 && is_shiny(stage.materials[instance.material])) {
            mirrors.push_back(instance.bounds);
        }
    }
    std::ranges::stable_sort(mirrors, std::greater(), &Bounds::radius);
    mirrors.resize(std::min(mirrors.size(), most_mirrors));
    return mirrors;
}

std::vector<ReflectionProbe> trace_mirror_maps(const Stage& stage, const Geometry& geometry,
                                               const std::vector<Bounds>& mirrors, const SurfaceRadiance& radiance,
                                               int rays) {
    const int size =
        int(std::bit_floor(unsigned(glm::clamp(std::sqrt(float(rays) / float(mirrors.size())), 16.0F, 256.0F))));
    std::vector<ReflectionProbe> maps;
    maps.reserve(mirrors.size());
    for (const Bounds& bounds : mirrors) maps.push_back({bounds, Image(ivec2(size)), Image(ivec2(size))});
    parallel_for(maps.size() * size, [&](std::size_t row) {
        trace_mirror_row(stage, geometry, radiance, maps[row / size], int(row % size));
    });
    return maps;
}

}  // namespace burnish
