#include "trace/bsdf.hpp"

#include "trace/layers/anisotropy.hpp"
#include "trace/layers/iridescence.hpp"

namespace burnish {

Bsdf::Bsdf(const Surface& surface, float alpha_floor, int channel) : smooth_(surface.smooth) {
    const Material& material = surface.material;
    const float ior = channel_ior(material, channel);
    const vec2 split = shape_specular(surface, alpha_floor);

    // The surface's colour and layers were met on the way in.
    if (surface.back && has_volume(material) && surface.transmission() > 0) {
        boundary_ = Boundary::exit(ggx_, ior, material.specular * surface.value(Slot::specular));
        glass_ = vec3(1);
        chances_[glass_lobe] = 1;
        return;
    }

    mix_base(surface, split, ior);
    if (material.sheen_color != vec3(0)) {
        sheen_.emplace(surface, v_.z);
        under_sheen_ = 1 - sheen_->albedo();
    }
    if (material.clearcoat > 0) coat_.emplace(surface, alpha_floor);

    // Each lobe is sampled as often as it is bright. The sheen is broad enough to share the diffuse lobe's samples.
    chances_ =
        under_sheen_ * vec4(max_component(diffuse_), max_component(fresnel_.single(split)), 0, max_component(glass_));
    chances_[diffuse_lobe] += 1 - under_sheen_;
    chances_ *= uncoated();
    chances_[coat_lobe] = 1 - uncoated();
    const float total = glm::dot(chances_, vec4(1));
    if (total > 0) chances_ /= total;
}

// Sets the frame and the microfacets, and gives their split sum.
vec2 Bsdf::shape_specular(const Surface& surface, float alpha_floor) {
    const Material& material = surface.material;
    const vec3 normal = surface.mapped_normal(Slot::normal, material.normal_strength);
    const float alpha = alpha_of(material.roughness * surface.value(Slot::roughness), alpha_floor);
    if (material.anisotropy > 0) {
        const Anisotropy anisotropy(surface, normal, alpha);
        frame_ = anisotropy.frame;
        ggx_ = anisotropy.ggx;
        v_ = surface.view * frame_;
        return anisotropy.split_sum(v_);
    }
    frame_ = frame_about(normal);
    ggx_ = {vec2(alpha)};
    v_ = surface.view * frame_;
    return split_sum(v_.z, alpha);
}

// The metal and the dielectric are shaded apart and mixed. Multiple scattering is diffuse, and the dielectric's body
// gets what its surface does not reflect.
void Bsdf::mix_base(const Surface& surface, vec2 split, float ior) {
    const Material& material = surface.material;
    const vec3 base_color = surface.base_color();
    const vec3 specular_color = material.specular_color * surface.color(Slot::specular_color);
    Fresnel metal{base_color, vec3(1)};
    Fresnel dielectric{glm::min(f0_of(ior) * specular_color, 1.0F), vec3(1)};
    if (material.iridescence > 0) {
        const ThinFilm film(surface, v_.z);
        metal = film.cover(metal);
        dielectric = film.cover(dielectric);
    }

    const float metallic = surface.metallic();
    const float gloss = (1 - metallic) * material.specular * surface.value(Slot::specular);
    fresnel_ = {metallic * metal.f0 + gloss * dielectric.f0, metallic * metal.f90 + gloss * dielectric.f90};
    const vec3 scattered = dielectric.multiple(split);
    const float body = glm::max(1 - metallic - gloss * max_component(dielectric.single(split) + scattered), 0.0F);
    const float clear = material.transmission > 0 ? material.transmission * surface.value(Slot::transmission) : 0;
    diffuse_ = metallic * metal.multiple(split) + gloss * scattered + body * (1 - clear) * base_color;
    glass_ = body * clear * base_color;
    if (glass_ != vec3(0)) {
        boundary_ = has_volume(material) ? Boundary::entry(ggx_, ior) : Boundary::thin_wall(ggx_, ior);
    }
}

void Bsdf::add_lobes(Scattering& sum, vec3 direction) const {
    const vec3 l = direction * frame_;
    const float exposed = uncoated() * under_sheen_;
    if (l.z > 0) {
        sum.broad += diffuse_ * (exposed * l.z / pi);
        sum.pdf += chances_[diffuse_lobe] * l.z / pi;
        if (sheen_) sum.broad += uncoated() * sheen_->evaluate(v_, l);
    }
    if (chances_[specular_lobe] > 0) {
        const LobeValue specular = reflect_off(ggx_, fresnel_, v_, l);
        (ggx_.alpha.y > 0.1F && !boundary_ ? sum.broad : sum.narrow) += exposed * specular.value;
        sum.pdf += chances_[specular_lobe] * specular.pdf;
    }
    if (coat_) {
        const LobeValue coat = coat_->evaluate(direction);
        sum.narrow += coat.value;
        sum.pdf += chances_[coat_lobe] * coat.pdf;
    }
    if (boundary_) {
        const float pdf = boundary_->pdf(v_, l);
        sum.narrow += glass_ * (exposed * pdf);
        sum.pdf += chances_[glass_lobe] * pdf;
    }
}

// A normal map tilts lobes into the surface. Light sent there would come off the neighbouring bump, so it is mirrored
// back out; were it dropped, bumps would have black rims.
Scattering Bsdf::evaluate(vec3 direction) const {
    Scattering sum{.direction = direction};
    if (boundary_) {
        sum.through = glm::dot(direction, frame_[2]) < 0;
        add_lobes(sum, direction);
    } else if (glm::dot(direction, smooth_) > 0) {
        add_lobes(sum, direction);
        if (coat_ || frame_[2] != smooth_) add_lobes(sum, glm::reflect(direction, smooth_));
    }
    return sum;
}

Scattering Bsdf::sample(vec2 u, float choice) const {
    int lobe = diffuse_lobe;
    while (lobe <= glass_lobe && choice >= chances_[lobe]) choice -= chances_[lobe++];

    vec3 direction(0);
    if (lobe == diffuse_lobe) direction = frame_ * sample_cosine(u);
    if (lobe == specular_lobe) {
        const vec3 l = ggx_.sample_reflection(v_, u);
        if (l.z > 0) direction = frame_ * l;
    }
    if (lobe == coat_lobe && coat_) direction = coat_->sample(u);
    if (lobe == glass_lobe && boundary_) direction = frame_ * boundary_->sample(v_, u, choice / chances_[glass_lobe]);
    if (glm::dot(direction, direction) < 0.5F) return {};

    if (!boundary_ && glm::dot(direction, smooth_) < 0) direction = glm::reflect(direction, smooth_);
    return evaluate(glm::normalize(direction));
}

}  // namespace burnish
