#pragma once

#include "trace/albedo_table.hpp"
#include "trace/surface.hpp"

// KHR_materials_sheen: fibres that stand on the surface (Estevez and Kulla 2017).
namespace burnish {

class Sheen {
public:
    Sheen(const Surface& surface, float n_dot_v) {
        static const AlbedoTable<2, float> table({24, 16}, 256, [](vec2 point, vec2 u) {
            return 2 * pi * lobe(fibre_alpha(point.y), table_view(point.x), sample_cap(1, u));
        });
        const float roughness = surface.material.sheen_roughness * surface.value(Slot::sheen_roughness);
        const float white = table.at({std::sqrt(n_dot_v), roughness});
        alpha_ = fibre_alpha(roughness);
        // At the horizon the fit gives off more than it receives.
        color_ = surface.material.sheen_color * surface.color(Slot::sheen_color) / glm::max(white, 1.0F);
        albedo_ = max_component(color_) * white;
    }

    // What it does not reflect reaches the layers below.
    float albedo() const { return albedo_; }

    // The BRDF times the cosine.
    vec3 evaluate(vec3 v, vec3 l) const { return color_ * lobe(alpha_, v, l); }

private:
    static float fibre_alpha(float roughness) { return glm::max(square(roughness), 0.01F); }

    // The paper's fit to Smith's Λ.
    static float lambda(float alpha, float cosine) {
        const float t = square(1 - alpha);
        const auto curve = [t](float x) {
            const float power = std::pow(x, glm::mix(0.16801F, 0.19823F, t));
            return glm::mix(21.5473F, 25.3245F, t) / (1 + glm::mix(3.82987F, 3.32435F, t) * power) +
                   glm::mix(-1.97760F, -1.27393F, t) * x + glm::mix(-4.32054F, -4.85967F, t);
        };
        return std::exp(cosine < 0.5F ? curve(cosine) : 2 * curve(0.5F) - curve(1 - cosine));
    }

    static float lobe(float alpha, vec3 v, vec3 l) {
        const float sine2 = saturate(1 - square(glm::normalize(v + l).z));
        const float distribution = (2 + 1 / alpha) * std::pow(sine2, 0.5F / alpha) / (2 * pi);
        return distribution / ((1 + lambda(alpha, v.z) + lambda(alpha, l.z)) * 4 * v.z);
    }

    vec3 color_;
    float alpha_;
    float albedo_;
};

}  // namespace burnish
