#pragma once

#include "trace/bsdf/microfacet.hpp"
#include "trace/geometry/surface.hpp"

// KHR_materials_volume: absorption by Beer's law.
namespace burnish {

#include "lib/glass.glsl"

// What is left of white light after `distance`, in the stage's units, inside a volume.
inline vec3 volume_transmittance(const Material& material, float distance) {
    return beer_transmittance(material.attenuation_color, material.attenuation_distance, distance);
}

// What a straight line loses to the volumes that it crosses. Their walls may be met in any order.
class StraightPassage {
public:
    // `cosine` is between the line and the wall's outward normal.
    void cross(const Texturing& wall, float distance, float cosine) {
        const Material& material = wall.material;
        if (material.attenuation_distance == 0) return;
        const vec3 absorption = -glm::log(glm::max(material.attenuation_color, 1e-20F)) / material.attenuation_distance;
        const float scale = std::cbrt(std::abs(glm::determinant(mat3(wall.instance.transform))));
        stated_ += 0.5F * absorption * material.thickness * wall.value(Slot::thickness) * scale;
        measured_ += dvec3(absorption) * double(cosine > 0 ? distance : -distance);
        unmatched_ += cosine > 0 ? 1 : -1;
        // Refraction takes a shorter way through a slab than the straight line does.
        shortening_ +=
            vec2(std::abs(cosine) / std::sqrt(1 - (1 - square(cosine)) / square(glm::max(material.ior, 1.01F))), 1);
    }

    // A mesh that is not closed counts as thick as its material says.
    vec3 transmittance() const {
        if (shortening_.y == 0) return vec3(1);
        const bool closed = unmatched_ == 0 && min3(measured_) >= 0;
        return glm::exp(closed ? -vec3(measured_) * (shortening_.x / shortening_.y) : -stated_);
    }

private:
    dvec3 measured_{0};  // optical depths
    vec3 stated_{0};
    vec2 shortening_{0};  // its sum, and the number of walls
    int unmatched_ = 0;
};

// Thin and smooth glass does not turn a ray, so a shadow ray is right to go through it.
inline bool is_pane(const Material& material) {
    constexpr float roughest_pane = 0.08F;  // it blurs by less than a degree
    return material.transmission > 0 && !has_volume(material) && material.roughness < roughest_pane &&
           !material.map(Slot::normal);
}

inline vec3 shadow_tint(const Texturing& point, float cosine) {
    const Material& material = point.material;
    return wall_tint(point.base_color(), has_volume(material), material.ior, material.specular, std::abs(cosine));
}

}  // namespace burnish
