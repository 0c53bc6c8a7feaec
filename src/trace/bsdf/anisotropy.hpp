#pragma once

#include "scene/materials/albedo_tables.hpp"
#include "trace/bsdf/microfacet.hpp"
#include "trace/geometry/surface.hpp"

// KHR_materials_anisotropy: the specular lobe is rougher along one tangent.
namespace burnish {

struct Anisotropy {
    mat3 frame;  // X is the rougher direction
    Ggx ggx;

    Anisotropy(const Surface& surface, vec3 normal, float alpha) {
        const Material& material = surface.material;
        const vec3 texel = material.map(Slot::anisotropy) ? surface.color(Slot::anisotropy) : vec3(1, 0.5F, 1);
        const float angle = material.anisotropy_rotation + std::atan2(texel.g - 0.5F, texel.r - 0.5F);
        const vec3 tangent = surface.tangent_frame() * vec3(std::cos(angle), std::sin(angle), 0);
        const vec3 side = direction_or(glm::cross(normal, tangent), frame_about(normal)[1]);
        frame = {glm::cross(side, normal), side, normal};
        ggx = {anisotropic_alpha(alpha, material.anisotropy * texel.b)};
    }
};

// A and B, which here depend on the view's azimuth too.
inline vec2 anisotropic_split_sum(vec3 v, const Ggx& ggx) {
    // Measured from the smoother direction, near which it changes fastest.
    const float azimuth = std::atan2(std::abs(v.x), std::abs(v.y)) / (pi / 2);
    return anisotropic_ggx_table.at(glm::sqrt(vec4(v.z, azimuth, ggx.alpha)));
}

}  // namespace burnish
