#pragma once

#include <optional>

#include "trace/layers/clearcoat.hpp"
#include "trace/layers/sheen.hpp"
#include "trace/layers/transmission.hpp"

namespace burnish {

// A path that meets a volume with dispersion goes on as red, green or blue alone.
constexpr int all_channels = -1;

// The BSDF times the cosine for one direction, in two parts.
struct Scattering {
    vec3 direction{0};
    vec3 broad{0};   // diffuse and rough reflection
    vec3 narrow{0};  // glossy reflection, and all that glass does
    float pdf = 0;
    bool through = false;  // the direction is on the far side of the surface

    vec3 total() const { return broad + narrow; }
};

// glTF's material at one point, for one viewer. Directions are the stage's.
class Bsdf {
public:
    // No lobe is smoother than `alpha_floor`. `channel` is the colour that a dispersed path carries.
    explicit Bsdf(const Surface& surface, float alpha_floor = MIN_ALPHA, int channel = all_channels);

    Scattering evaluate(vec3 direction) const;

    // The pdf is 0 where the path ends.
    Scattering sample(vec2 u, float choice) const;

    // The share of the surface's emission that the coat lets out.
    float uncoated() const { return coat_ ? 1 - coat_->albedo() : 1; }

private:
    enum Lobe { diffuse_lobe, specular_lobe, coat_lobe, glass_lobe };

    vec2 shape_specular(const Surface& surface, float alpha_floor);
    void weigh_base(const Surface& surface, vec2 split, float ior);
    void add_lobes(Scattering& sum, vec3 direction) const;

    mat3 frame_;
    vec3 v_;
    vec3 smooth_;
    Ggx ggx_;
    Fresnel fresnel_{};
    vec3 diffuse_{0};  // albedos
    vec3 glass_{0};
    float under_sheen_ = 1;
    std::optional<Boundary> boundary_;
    std::optional<Sheen> sheen_;
    std::optional<Clearcoat> coat_;
    vec4 chances_{0};  // of sampling each lobe
};

}  // namespace burnish
