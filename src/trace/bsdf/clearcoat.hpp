#pragma once

#include "trace/bsdf/microfacet.hpp"
#include "trace/geometry/surface.hpp"

// KHR_materials_clearcoat: a varnish with a normal of its own. Its directions are the stage's.
namespace burnish {

class Clearcoat {
public:
    Clearcoat(const Surface& surface, float alpha_floor) {
        const Material& material = surface.material;
        const float strength = material.clearcoat * surface.value(Slot::clearcoat);
        const float roughness = material.clearcoat_roughness * surface.value(Slot::clearcoat_roughness);
        frame_ = frame_about(surface.mapped_normal(Slot::clearcoat_normal, material.clearcoat_normal_strength));
        v_ = surface.view * frame_;
        ggx_ = {vec2(alpha_of(roughness, alpha_floor))};
        fresnel_ = {vec3(strength * f0_of(CLEARCOAT_IOR)), vec3(strength)};
        albedo_ = single_scattering(fresnel_, split_sum(v_.z, ggx_.alpha.x)).r;
    }

    // What it does not reflect reaches the layers below.
    float albedo() const { return albedo_; }

    LobeValue evaluate(vec3 direction) const { return reflect_off(ggx_, fresnel_, v_, direction * frame_); }

    // Zero where the facet reflects into the surface.
    vec3 sample(vec2 u) const {
        const vec3 l = ggx_.sample_reflection(v_, u);
        return l.z > 0 ? frame_ * l : vec3(0);
    }

private:
    mat3 frame_;
    vec3 v_;
    Ggx ggx_;
    Fresnel fresnel_;
    float albedo_;
};

}  // namespace burnish
