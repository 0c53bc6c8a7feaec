#include "trace/bsdf/bsdf.hpp"

#include "image/color.hpp"
#include "trace/bsdf/anisotropy.hpp"

namespace burnish {

#include "lib/thin_film.glsl"

[[gnu::flatten]] Bsdf::Bsdf(const Surface& surface, float alpha_floor, int channel, bool walks)
    : smooth_(surface.smooth) {
    const Material& material = surface.material;
    const float ior =
        channel == all_channels ? material.ior : dispersed_iors(material.ior, material.dispersion)[channel];
    shape_specular(surface, alpha_floor);

    // The surface's colour and layers were met on the way in.
    if (surface.back && has_volume(material) && surface.transmission() > 0) {
        boundary_ = Boundary::exit(ggx_, ior, material.specular * surface.value(Slot::specular));
        glass_ = vec3(1);
        chances_[glass_lobe] = 1;
        return;
    }

    weigh_base(surface, ior, walks);
    if (material.sheen_color != vec3(0)) {
        sheen_.emplace(surface, v_.z);
        under_sheen_ = 1 - sheen_->albedo();
    }
    if (material.clearcoat > 0) coat_.emplace(surface, alpha_floor);

    // Each lobe is sampled as often as it is bright. The sheen is broad enough to share the diffuse lobe's samples.
    chances_ = under_sheen_ * vec4(max_component(diffuse_), max_component(specular_), 0, max_component(glass_));
    chances_[diffuse_lobe] += 1 - under_sheen_;
    if (const float far = under_sheen_ * max_component(translucent_); far > 0) {
        chances_[diffuse_lobe] += far;
        far_chance_ = far / chances_[diffuse_lobe];
    }
    chances_ *= uncoated();
    chances_[coat_lobe] = 1 - uncoated();
    albedo_ = glm::dot(chances_, vec4(1));
    if (albedo_ > 0) chances_ /= albedo_;
}

Bsdf Bsdf::subsurface_exit(const Surface& surface) {
    Bsdf lambert;
    lambert.smooth_ = surface.smooth;
    lambert.frame_ = frame_about(surface.mapped_normal(Slot::normal, surface.material.normal_strength));
    lambert.diffuse_ = vec3(1);
    lambert.chances_[diffuse_lobe] = 1;
    return lambert;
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

// The body's light is diffuse, but for the share that is transmitted.
void Bsdf::weigh_base(const Surface& surface, float ior, bool walks) {
    const Material& material = surface.material;
    const vec3 base_color = surface.base_color();
    const vec3 specular_color = material.specular_color * surface.color(Slot::specular_color);
    Fresnel metal = fresnel_of(base_color);
    Fresnel dielectric = fresnel_of(glm::min(f0_of(ior) * specular_color, 1.0F));
    if (material.iridescence > 0) {
        const vec2 range = material.iridescence_thickness;
        const float thickness = glm::mix(range.x, range.y, surface.value(Slot::iridescence_thickness));
        const float strength = material.iridescence * surface.value(Slot::iridescence);
        for (Fresnel* base : {&metal, &dielectric})
            *base = under_thin_film(*base, v_.z, material.iridescence_ior, thickness, strength);
    }
    const float specular = material.specular * surface.value(Slot::specular);
    const vec2 split = material.anisotropy > 0 ? anisotropic_split_sum(v_, ggx_) : split_sum(v_.z, ggx_.alpha.x);
    const BaseLobes base = mix_base(base_color, surface.metallic(), specular, metal, dielectric, split);
    const float clear = material.transmission > 0 ? material.transmission * surface.value(Slot::transmission) : 0;
    fresnel_ = base.F;
    specular_ = base.specular_albedo;
    glass_ = clear * base.body_albedo;
    diffuse_ = base.diffuse_albedo - glass_;
    float through = 0;
    if (material.diffuse_transmission > 0) {
        through = (1 - clear) * material.diffuse_transmission * surface.value(Slot::diffuse_transmission);
        translucent_ = through * base.body_share * material.diffuse_transmission_color *
                       surface.color(Slot::diffuse_transmission_color);
        diffuse_ = glm::max(diffuse_ - through * base.body_albedo, 0.0F);
    }
    if (walks) {
        const float sunk = (1 - clear - through) * material.subsurface;
        walked_ = sunk * base.body_share;
        sunk_ = sunk * base.body_albedo;
        diffuse_ = glm::max(diffuse_ - sunk_, 0.0F);
    }
    if (glass_ != vec3(0)) {
        boundary_ = has_volume(material) ? Boundary::entry(ggx_, ior) : Boundary::thin_wall(ggx_, ior);
    }
}

void Bsdf::add_lobes(Scattering& sum, vec3 direction) const {
    const vec3 l = direction * frame_;
    const float exposed = uncoated() * under_sheen_;
    if (l.z > 0) {
        sum.broad += diffuse_ * (exposed * l.z / pi);
        sum.pdf += chances_[diffuse_lobe] * (1 - far_chance_) * l.z / pi;
        if (sheen_) sum.broad += uncoated() * sheen_->evaluate(v_, l);
    }
    if (l.z > 0 && chances_[specular_lobe] > 0) {
        const LobeValue specular = reflect_off(ggx_, fresnel_, v_, l);
        (is_specular_broad() ? sum.broad : sum.narrow) += exposed * specular.value;
        sum.pdf += chances_[specular_lobe] * specular.pdf;
    }
    if (coat_) {
        const LobeValue coat = coat_->evaluate(direction);
        sum.narrow += coat.value;
        sum.pdf += chances_[coat_lobe] * coat.pdf;
    }
    if (boundary_) {
        const vec2 glass = boundary_->evaluate(v_, l);
        sum.narrow += glass_ * (exposed * glass.x);
        sum.pdf += chances_[glass_lobe] * glass.y;
    }
}

// KHR_materials_diffuse_transmission: a Lambert lobe about the reversed normal.
void Bsdf::add_far_lobe(Scattering& sum, vec3 direction) const {
    const float density = glm::max(-glm::dot(direction, frame_[2]), 0.0F) / pi;
    sum.broad += translucent_ * (uncoated() * under_sheen_ * density);
    sum.pdf += chances_[diffuse_lobe] * far_chance_ * density;
}

// A normal map tilts lobes into the surface. Light sent there would come off the neighbouring bump, so it is mirrored
// back out; were it dropped, bumps would have black rims.
[[gnu::flatten]] Scattering Bsdf::evaluate(vec3 direction) const {
    Scattering sum{direction, vec3(0), vec3(0), 0, false};
    if (boundary_) {
        sum.through = glm::dot(direction, frame_[2]) < 0;
        add_lobes(sum, direction);
        if (far_chance_ > 0) add_far_lobe(sum, direction);
    } else if (glm::dot(direction, smooth_) > 0) {
        add_lobes(sum, direction);
        if (coat_ || frame_[2] != smooth_) add_lobes(sum, glm::reflect(direction, smooth_));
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
    const vec3 base = diffuse_ + translucent_ + sunk_ + (is_specular_broad() ? specular_ : vec3(0));
    return uncoated() * (under_sheen_ * base + (sheen_ ? sheen_->color_albedo() : vec3(0)));
}

vec3 Bsdf::narrow_albedo() const {
    return 1 - uncoated() + uncoated() * under_sheen_ * (glass_ + (is_specular_broad() ? vec3(0) : specular_));
}

}  // namespace burnish
