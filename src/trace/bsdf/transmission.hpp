#pragma once

#include "trace/bsdf/microfacet.hpp"

// KHR_materials_transmission, through a thin wall or the boundary of a volume.
namespace burnish {

#include "lib/glass.glsl"

// Schlick's curve would make a mirror of the rim between two like media, which have no boundary to see.
inline float grazing_reflectance(float ior) {
    return saturate(10 * std::abs(ior - 1));
}

// Scatters all that reaches it. A direction that a microfacet sends to the wrong side of
// the surface would strike another facet; it is mirrored back, and rough glass loses no light.
class Boundary {
public:
    // The ray goes on, but blurred.
    static Boundary thin_wall(const Ggx& ggx, float ior) {
        return {{{thin_wall_alpha(ggx.alpha.x, ior), thin_wall_alpha(ggx.alpha.y, ior)}}, 0, {}};
    }

    // `ior` is the volume's index over that of what surrounds it. The surface's specular lobe has taken its share, so
    // this only refracts, unless the volume is the thinner medium.
    static Boundary entry(const Ggx& ggx, float ior) { return {ggx, bending(ior), {vec3(0), vec3(ior < 1 ? 1 : 0)}}; }

    // From the inside: refraction, and reflection that becomes total past the critical angle.
    static Boundary exit(const Ggx& ggx, float ior, float specular) {
        return {ggx, 1 / bending(ior), {vec3(specular * f0_of(ior)), vec3(specular * grazing_reflectance(ior))}};
    }

    // From now on, the reflected and the refracted ray are each drawn this many times as often as they are bright, up
    // to once.
    void split(float factor) { split_ = factor; }

    // Calls visit(l) for the reflected ray, the refracted one or both, as `choice` decides.
    template <class Visit>
    void sample(vec3 v, vec2 u, float choice, const Visit& visit) const {
        const vec3 h = ggx_.sample_normal(v, u);
        const float F = reflectance(glm::dot(v, h));
        const vec3 mirrored = glm::reflect(-v, h);
        if (choice < chance(F)) visit(vec3(mirrored.x, mirrored.y, std::abs(mirrored.z)));
        if (1 - choice > chance(1 - F)) return;
        const vec3 l = eta_ == 0 ? mirrored : glm::refract(-v, h, 1 / eta_);
        visit(vec3(l.x, l.y, -std::abs(l.z)));
    }

    // The BSDF times the cosine, and the pdf.
    vec2 evaluate(vec3 v, vec3 l) const {
        const vec3 mirrored(l.x, l.y, -l.z);
        if (l.z > 0) return reflects() ? reflected(v, l) + reflected(v, mirrored) : vec2(0);
        return eta_ == 0 ? reflected(v, l) + reflected(v, mirrored) : refracted(v, l) + refracted(v, mirrored);
    }

private:
    Boundary(const Ggx& ggx, float eta, const Fresnel& fresnel) : ggx_(ggx), eta_(eta), fresnel_(fresnel) {}

    // An index of exactly 1 has no half vector.
    static float bending(float ior) { return ior < 1 ? glm::min(ior, 0.99F) : glm::max(ior, 1.01F); }

    bool reflects() const { return eta_ > 0 && (eta_ < 1 || fresnel_.f90.x > 0); }

    // Schlick's curve holds for the angle in the thinner medium.
    float reflectance(float cosine) const {
        if (!reflects()) return 0;
        if (eta_ > 1) return F_Schlick(fresnel_, cosine).x;
        const float outside = 1 - (1 - square(cosine)) / square(eta_);
        return outside > 0 ? F_Schlick(fresnel_, std::sqrt(outside)).x : 1;
    }

    float chance(float share) const { return glm::min(split_ * share, 1.0F); }

    vec2 reflected(vec3 v, vec3 l) const {
        if (v.z + l.z <= 0) return vec2(0);
        const vec3 h = glm::normalize(v + l);
        const float share = eta_ == 0 ? 1 : reflectance(glm::dot(v, h));
        return ggx_.reflection_pdf(v, h) * vec2(share, chance(share));
    }

    // Walter et al. 2007.
    vec2 refracted(vec3 v, vec3 l) const {
        const vec3 sum = eta_ > 1 ? -(v + eta_ * l) : v + eta_ * l;
        if (sum.z <= 0 || glm::dot(v, sum) <= 0 || glm::dot(l, sum) >= 0) return vec2(0);
        const vec3 h = glm::normalize(sum);
        const float v_dot_h = glm::dot(v, h);
        const float l_dot_h = glm::dot(l, h);
        const float jacobian = square(eta_) * -l_dot_h / glm::dot(sum, sum);
        const float share = 1 - reflectance(v_dot_h);
        return 4 * v_dot_h * ggx_.reflection_pdf(v, h) * jacobian * vec2(share, chance(share));
    }

    Ggx ggx_;
    float eta_;  // the index beyond over the index on the viewer's side; 0 for a thin wall
    Fresnel fresnel_;
    float split_ = 1;
};

}  // namespace burnish
