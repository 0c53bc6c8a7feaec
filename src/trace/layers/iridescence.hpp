#pragma once

#include "trace/microfacet.hpp"
#include "trace/surface.hpp"

// KHR_materials_iridescence: interference in a thin film (Belcour and Barla 2017), taken at the viewing angle.
namespace burnish {

class ThinFilm {
public:
    ThinFilm(const Surface& surface, float n_dot_v) : cosine_(n_dot_v) {
        const Material& material = surface.material;
        const vec2 range = material.iridescence_thickness;
        const float thickness = glm::mix(range.x, range.y, surface.value(Slot::iridescence_thickness));
        strength_ = thickness > 0 ? material.iridescence * surface.value(Slot::iridescence) : 0;
        ior_ = material.iridescence_ior;
        inner_cosine_ = std::sqrt(1 - (1 - square(cosine_)) / square(ior_));
        path_difference_ = 2 * ior_ * thickness * inner_cosine_;
    }

    // The Fresnel curve of `base` under the film.
    Fresnel cover(const Fresnel& base) const {
        const vec3 film = reflectance(base.f0);
        return {glm::mix(base.f0, film, strength_), glm::mix(base.f90, film, strength_)};
    }

private:
    // The eye's response to a fringe: the Fourier transforms of Gaussians fitted to the CIE curves.
    static vec3 sensitivity(float nanometres, vec3 shift) {
        const float phase = 2 * pi * nanometres * 1e-9F;
        const auto gaussian = [phase](float height, float mean, float variance, float offset) {
            return height * std::sqrt(2 * pi * variance) * std::cos(mean * phase + offset) *
                   std::exp(-square(phase) * variance) / 1.0685e-7F;
        };
        const vec3 xyz(
            gaussian(5.4856e-13F, 1.6810e6F, 4.3278e9F, shift.x) + gaussian(9.7470e-14F, 2.2399e6F, 4.5282e9F, shift.x),
            gaussian(4.4201e-13F, 1.7953e6F, 9.3046e9F, shift.y), gaussian(5.2481e-13F, 2.2084e6F, 6.6121e9F, shift.z));
        return xyz * mat3(3.2404542F, -1.5371385F, -0.4985314F, -0.9692660F, 1.8760108F, 0.0415560F, 0.0556434F,
                          -0.2040259F, 1.0572252F);
    }

    // Airy's sum over the bounces within the film, to its second harmonic.
    vec3 reflectance(vec3 base_f0) const {
        const float top = glm::mix(f0_of(ior_), 1.0F, schlick_weight(cosine_));
        const vec3 root = glm::sqrt(glm::min(base_f0, 0.9999F));
        const vec3 base_ior = (1.0F + root) / (1.0F - root);
        const vec3 bottom = Fresnel{square((base_ior - ior_) / (base_ior + ior_)), vec3(1)}.at(inner_cosine_);
        // A reflection off a denser medium turns the phase by π.
        const vec3 shift = pi + pi * vec3(glm::lessThan(base_ior, vec3(ior_)));

        const vec3 round_trip = glm::clamp(top * bottom, 1e-5F, 0.9999F);
        const vec3 emerging = square(1 - top) * bottom / (1.0F - round_trip);
        vec3 sum = top + emerging;
        vec3 amplitude = emerging - (1 - top);
        for (const float harmonic : {1.0F, 2.0F}) {
            amplitude *= glm::sqrt(round_trip);
            sum += 2.0F * amplitude * sensitivity(harmonic * path_difference_, harmonic * shift);
        }
        return glm::clamp(sum, 0.0F, 1.0F);
    }

    float cosine_;
    float strength_;
    float ior_;
    float inner_cosine_;
    float path_difference_;  // nanometres
};

}  // namespace burnish
