#include "trace/bsdf/bsdf.hpp"

#include "image/color.hpp"
#include "trace/bsdf/anisotropy.hpp"

namespace burnish {

#include "lib/thin_film.glsl"

[[gnu::flatten]] Bsdf::Bsdf(const Surface& surface, float alpha_floor, int channel, bool walks, const Material* outside)
    : smooth_(surface.smooth) {
    const Material& material = surface.material;
    const auto ior_of = [&](const Material& medium) {
        return channel == all_channels ? medium.ior : dispersed_iors(medium.ior, medium.dispersion)[channel];
    };
    // glTF's index of 0 stands for an infinite one, which a volume cannot have.
    const float ior = !has_volume(material) ? ior_of(material)
                                            : glm::max(ior_of(material), 1.0F) /
                                                  (outside != nullptr ? glm::max(ior_of(*outside), 1.0F) : 1);
    shape_specular(surface, alpha_floor);

    // The surface's colour and layers were met on the way in.
    if (surface.back && has_volume(material) && surface.transmission() > 0) {
        boundary_ = Boundary::exit(ggx_, ior, material.specular * surface.value(Slot::specular));
        lobes_.glass_albedo = vec3(1);
        chances_[glass_lobe] = 1;
        return;
    }

    if (material.sheen_color != vec3(0)) sheen_.emplace(surface, v_.z);
    if (material.clearcoat > 0) coat_.emplace(surface, alpha_floor);
    const vec2 split = material.anisotropy > 0 ? anisotropic_split_sum(v_, ggx_) : split_sum(v_.z, ggx_.alpha.x);
    lobes_ = compose_layers(read_layers(surface, ior, walks), split);
    if (lobes_.glass_albedo != vec3(0)) {
        boundary_ = has_volume(material) ? Boundary::entry(ggx_, ior) : Boundary::thin_wall(ggx_, ior);
    }

    // Each lobe is sampled as often as it is bright. The sheen is broad enough to share the diffuse lobe's samples.
    chances_ = {max_component(lobes_.diffuse_albedo), max_component(lobes_.specular_albedo), 1 - uncoated(),
                max_component(lobes_.glass_albedo)};
    if (sheen_) chances_[diffuse_lobe] += uncoated() * sheen_->albedo();
    if (const float far = max_component(lobes_.translucent_albedo); far > 0) {
        chances_[diffuse_lobe] += far;
        far_chance_ = far / chances_[diffuse_lobe];
    }
    albedo_ = glm::dot(chances_, vec4(1));
    if (albedo_ > 0) chances_ /= albedo_;
}

Bsdf Bsdf::subsurface_exit(const Surface& surface) {
    Bsdf lambert;
    lambert.smooth_ = surface.smooth;
    lambert.frame_ = frame_about(surface.mapped_normal(Slot::normal, surface.material.normal_strength));
    lambert.lobes_.diffuse_albedo = vec3(1);
    lambert.chances_[diffuse_lobe] = 1;
    return lambert;
}

void Bsdf::drop_glass() {
    boundary_.reset();
    lobes_.glass_albedo = vec3(0);
    chances_[glass_lobe] = 0;
    const float left = glm::dot(chances_, vec4(1));
    albedo_ *= left;
    if (left > 0) chances_ /= left;
}

// Sets the frame and the microfacets.
void Bsdf::shape_specular(const Surface& surface, float alpha_floor) {
    const Material& material = surface.material;
    const vec3 normal = surface.mapped_normal(Slot::normal, material.normal_strength);
    const float alpha = alpha_of(material.roughness * surface.value(Slot::roughness), alpha_floor);
    if (material.anisotropy > 0) {
        const Anisotropy anisotropy(surface, normal, alpha);
        frame_ = anisotropy.frame;
        ggx_ = anisotropy.ggx;
    } else {
        frame_ = frame_about(normal);
        ggx_ = {vec2(alpha)};
    }
    v_ = surface.view * frame_;
}

Layers Bsdf::read_layers(const Surface& surface, float ior, bool walks) const {
    const Material& material = surface.material;
    const vec3 specular_color = material.specular_color * surface.color(Slot::specular_color);
    Layers layers =
        base_layers(surface.base_color(), surface.metallic(), material.specular * surface.value(Slot::specular),
                    glm::min(f0_of(ior) * specular_color, 1.0F));
    if (has_volume(material)) layers.dielectric.f90 *= grazing_reflectance(ior);
    if (coat_) layers.coat_albedo = coat_->albedo();
    if (sheen_) layers.sheen_albedo = sheen_->albedo();
    if (material.iridescence > 0) {
        const vec2 range = material.iridescence_thickness;
        layers = under_thin_film(layers, v_.z, material.iridescence_ior,
                                 glm::mix(range.x, range.y, surface.value(Slot::iridescence_thickness)),
                                 material.iridescence * surface.value(Slot::iridescence));
    }
    if (material.transmission > 0) layers.transmission = material.transmission * surface.value(Slot::transmission);
    if (material.diffuse_transmission > 0) {
        layers.diffuse_transmission = material.diffuse_transmission * surface.value(Slot::diffuse_transmission);
        layers.diffuse_transmission_color =
            material.diffuse_transmission_color * surface.color(Slot::diffuse_transmission_color);
    }
    if (walks) layers.subsurface = material.subsurface;
    return layers;
}

void Bsdf::add_lobes(Scattering& sum, vec3 direction, vec3 diffuse_tint) const {
    const vec3 l = direction * frame_;
    if (l.z > 0) {
        sum.broad += lobes_.diffuse_albedo * diffuse_tint * (l.z / pi);
        sum.pdf += chances_[diffuse_lobe] * (1 - far_chance_) * l.z / pi;
        if (sheen_) sum.broad += uncoated() * sheen_->evaluate(v_, l);
    }
    if (l.z > 0 && chances_[specular_lobe] > 0) {
        const LobeValue specular = reflect_off(ggx_, lobes_.F, v_, l);
        (is_specular_broad() ? sum.broad : sum.narrow) += specular.value;
        sum.pdf += chances_[specular_lobe] * specular.pdf;
    }
    if (coat_) {
        const LobeValue coat = coat_->evaluate(direction);
        sum.narrow += coat.value;
        sum.pdf += chances_[coat_lobe] * coat.pdf;
    }
    if (boundary_) {
        const vec2 glass = boundary_->evaluate(v_, l);
        sum.narrow += lobes_.glass_albedo * glass.x;
        sum.pdf += chances_[glass_lobe] * glass.y;
    }
}

// KHR_materials_diffuse_transmission: a Lambert lobe about the reversed normal.
void Bsdf::add_far_lobe(Scattering& sum, vec3 direction) const {
    const float density = glm::max(-glm::dot(direction, frame_[2]), 0.0F) / pi;
    sum.broad += lobes_.translucent_albedo * density;
    sum.pdf += chances_[diffuse_lobe] * far_chance_ * density;
}

// Low light meets other bumps before a slope that faces it (Chiang et al. 2019).
float Bsdf::unshadowed_by_bumps(vec3 direction) const {
    const float slope = glm::dot(direction, frame_[2]) * glm::dot(smooth_, frame_[2]);
    const float flat = glm::dot(direction, smooth_);
    if (flat >= slope) return 1;
    const float g = flat / slope;
    return g * (1 + g * (1 - g));
}

// A normal map tilts lobes into the surface. Light sent there would come off the neighbouring bump, so it is mirrored
// back out; were it dropped, bumps would have black rims. Diffuse light takes that bump's colour too, as does that
// which the bump shades.
[[gnu::flatten]] Scattering Bsdf::evaluate(vec3 direction) const {
    Scattering sum{direction, vec3(0), vec3(0), 0, false};
    if (boundary_) {
        sum.through = glm::dot(direction, frame_[2]) < 0;
        add_lobes(sum, direction);
        if (far_chance_ > 0) add_far_lobe(sum, direction);
    } else if (glm::dot(direction, smooth_) > 0) {
        const bool bumpy = frame_[2] != smooth_;
        const vec3 albedo = broad_albedo() + narrow_albedo();
        add_lobes(sum, direction, bumpy ? glm::mix(albedo, vec3(1), unshadowed_by_bumps(direction)) : vec3(1));
        if (coat_ || bumpy) add_lobes(sum, glm::reflect(direction, smooth_), albedo);
    } else if (far_chance_ > 0) {
        sum.through = true;
        add_far_lobe(sum, direction);
        add_far_lobe(sum, glm::reflect(direction, smooth_));
    }
    return sum;
}

void Bsdf::split(float factor) {
    chances_ = glm::max(chances_, glm::min(chances_ * (albedo_ * factor), 1.0F));
    if (boundary_) boundary_->split(glm::max(factor, 1.0F));
}

int Bsdf::sample(vec2 u, float choice, std::array<Scattering, most_branches>& next) const {
    int count = 0;
    const auto add = [&](vec3 direction, float side = 1) {
        if (glm::dot(direction, direction) < 0.5F) return;
        if (!boundary_ && side * glm::dot(direction, smooth_) < 0) direction = glm::reflect(direction, smooth_);
        // One step of Newton's method undoes the rounding of its length.
        next[count] = evaluate(direction * (1.5F - 0.5F * glm::dot(direction, direction)));
        if (next[count].pdf > 0) ++count;
    };
    // Systematic sampling: with the chances laid end to end, those are drawn that hold choice, choice + 1 and so on.
    for (int lobe = diffuse_lobe; lobe <= glass_lobe; choice -= chances_[lobe++]) {
        if (choice >= chances_[lobe]) continue;
        if (lobe == diffuse_lobe) {
            // The number that picks the side is stretched to serve again.
            const float side = u.x < far_chance_ ? -1 : 1;
            const float rest = side < 0 ? u.x / far_chance_ : (u.x - far_chance_) / (1 - far_chance_);
            add(frame_ * sample_cosine({rest, u.y}) * side, side);
        }
        if (lobe == specular_lobe) {
            if (const vec3 l = ggx_.sample_reflection(v_, u); l.z > 0) add(frame_ * l);
        }
        if (lobe == coat_lobe && coat_) add(coat_->sample(u));
        if (lobe == glass_lobe && boundary_) {
            boundary_->sample(v_, u, choice / chances_[glass_lobe], [&](vec3 l) { add(frame_ * l); });
        }
        choice += 1;
    }
    return count;
}

Scattering Bsdf::sample(vec2 u, float choice) const {
    std::array<Scattering, most_branches> next;
    return sample(u, choice, next) > 0 ? next.front() : Scattering{};
}

vec3 Bsdf::broad_albedo() const {
    const vec3 matt = lobes_.diffuse_albedo + lobes_.translucent_albedo + lobes_.subsurface_albedo;
    return matt + (is_specular_broad() ? lobes_.specular_albedo : vec3(0)) +
           (sheen_ ? uncoated() * sheen_->color_albedo() : vec3(0));
}

vec3 Bsdf::narrow_albedo() const {
    return 1 - uncoated() + lobes_.glass_albedo + (is_specular_broad() ? vec3(0) : lobes_.specular_albedo);
}

}  // namespace burnish
