#pragma once

#include "scene/materials/albedo_tables.hpp"
#include "trace/bsdf/microfacet.hpp"
#include "trace/geometry/surface.hpp"

// KHR_materials_sheen: Charlie sheen over the base.
namespace burnish {

#include "lib/sheen.glsl"

class Sheen {
public:
    Sheen(const Surface& surface, float n_dot_v) {
        const float roughness = surface.material.sheen_roughness * surface.value(Slot::sheen_roughness);
        const float white = sheen_table.at({std::sqrt(n_dot_v), roughness});
        alpha_ = charlie_alpha(roughness);
        // At the horizon the fit gives off more than it receives.
        color_ = surface.material.sheen_color * surface.color(Slot::sheen_color) / glm::max(white, 1.0F);
        albedo_ = color_ * white;
    }

    // What it does not reflect reaches the layers below.
    float albedo() const { return max_component(albedo_); }
    vec3 color_albedo() const { return albedo_; }

    // The BRDF times the cosine.
    vec3 evaluate(vec3 v, vec3 l) const {
        return color_ * charlie_lobe(v.z, l.z, sin2_between(vec3(0, 0, 1), glm::normalize(v + l)), alpha_);
    }

private:
    vec3 color_;
    float alpha_;
    vec3 albedo_;
};

}  // namespace burnish
