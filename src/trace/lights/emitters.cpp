#include "trace/lights/emitters.hpp"

#include <algorithm>

#include "image/color.hpp"

namespace burnish {

Emitters::Emitters(const Stage& stage) : stage_(stage), starts_{0} {
    double total = 0;
    for (std::uint32_t i = 0; i < stage.instances.size(); ++i) {
        const Instance& instance = stage.instances[i];
        const Material& material = stage.materials[instance.material];
        // What a coat lets out depends on its BSDF, which only a scattered ray builds.
        const bool glows =
            instance.light < 0 && !material.unlit && material.clearcoat == 0 && material.emission != vec3(0);
        // A speck of a map that these points miss is still found by scattered rays.
        const std::uint32_t points = material.map(Slot::emission) ? 8 : 1;
        for (std::uint32_t triangle = 0; glows && triangle < instance.mesh->triangle_count(); ++triangle) {
            float mean = 0;
            for (std::uint32_t point = 0; point < points; ++point) {
                const Hit hit{i, triangle, sample_triangle(Sampler(0, point).next_pair())};
                mean += luminance(Texturing(stage, hit).emission()) / float(points);
            }
            luminances_.push_back(mean);
            sums_.push_back(total += mean * triangle_area(instance, triangle));
        }
        starts_.push_back(sums_.size());
    }
}

LightSample Emitters::sample(vec3 from, vec2 u, float choice) const {
    const std::size_t entry = std::ranges::upper_bound(sums_, choice * sums_.back()) - sums_.begin();
    const std::size_t instance = std::ranges::upper_bound(starts_, entry) - starts_.begin() - 1;
    Hit hit{std::uint32_t(instance), std::uint32_t(entry - starts_[instance]), sample_triangle(u)};
    const Texturing point(stage_, hit);

    const vec3 path = point.locate() - from;
    hit.distance = glm::length(path);
    const vec3 direction = path / hit.distance;
    const float cosine = -glm::dot(direction, point.face_normal());
    if (!(cosine > 0 || (cosine < 0 && point.material.double_sided))) return {};
    return {direction, point.emission() * point.opacity(), pdf(hit, std::abs(cosine)), hit.distance};
}

float Emitters::pdf(const Hit& hit, float cosine) const {
    const std::size_t entry = starts_[hit.instance] + hit.primitive;
    if (entry >= starts_[hit.instance + 1] || luminances_[entry] == 0) return 0;
    return luminances_[entry] / power() * square(hit.distance) / cosine;
}

}  // namespace burnish
