#pragma once

#include "trace/microfacet.hpp"
#include "trace/surface.hpp"

// KHR_materials_volume: absorption by Beer's law.
namespace burnish {

#include "lib/glass.glsl"

// What is left of white light after `distance`, in the stage's units, inside a volume.
inline vec3 volume_transmittance(const Material& material, float distance) {
    return beer_transmittance(material.attenuation_color, material.attenuation_distance, distance);
}

// What one clear surface passes of a shadow ray. A volume has two, and each stands for half its stated thickness.
inline vec3 shadow_tint(const Texturing& point) {
    const Material& material = point.material;
    const float entering = 1 - material.specular * f0_of(material.ior);
    if (!has_volume(material)) return entering * point.base_color();
    const float scale = std::cbrt(std::abs(glm::determinant(mat3(point.instance.transform))));
    const float thickness = material.thickness * point.value(Slot::thickness) * scale;
    return entering * glm::sqrt(point.base_color() * volume_transmittance(material, thickness));
}

}  // namespace burnish
