#pragma once

#include <array>
#include <optional>

#include "trace/bsdf/clearcoat.hpp"
#include "trace/bsdf/sheen.hpp"
#include "trace/bsdf/transmission.hpp"

namespace burnish {

#include "lib/layered_bsdf.glsl"

// A path that meets a volume with dispersion goes on as red, green or blue alone.
constexpr int all_channels = -1;

// The BSDF times the cosine for one direction, in two parts. It has no initial values, as each vertex makes room for
// several and most use one.
struct Scattering {
    vec3 direction;
    vec3 broad;   // diffuse and rough reflection, and diffuse transmission
    vec3 narrow;  // glossy reflection, and all that glass does
    float pdf;
    bool through;  // the direction is on the far side of the surface

    vec3 total() const { return broad + narrow; }
    // Light that goes through diffusely, as through a leaf, is found in the same ways as reflected light.
    bool refracts() const { return through && max_component(narrow) >= max_component(broad); }
};

// glTF's material at one point, for one viewer. Directions are the stage's.
class Bsdf {
public:
    // No lobe is smoother than `alpha_floor`. `channel` is the colour that a dispersed path carries. Subsurface
    // scattering counts as diffuse, unless the caller `walks` it. A volume is surrounded by air, or by `outside`.
    explicit Bsdf(const Surface& surface, float alpha_floor = MIN_ALPHA, int channel = all_channels, bool walks = false,
                  const Material* outside = nullptr);

    // White and Lambertian, for where a walk under the surface comes out.
    static Bsdf subsurface_exit(const Surface& surface);

    // The share of the light that is left to such a walk, before any colour.
    float walked_share() const { return lobes_.subsurface_share; }

    // For a caller that takes the light through a pane by itself.
    void drop_glass();

    Scattering evaluate(vec3 direction) const;

    // The pdf is 0 where the path ends.
    Scattering sample(vec2 u, float choice) const;

    // From now on each lobe is drawn at least `factor` times as often as its albedo, up to once, so that a path may
    // fork. The pdf is then that of all the draws together.
    void split(float factor);

    // Fills `next` with the directions in which the path goes on, and gives their number.
    static constexpr int most_branches = 4;
    int sample(vec2 u, float choice, std::array<Scattering, most_branches>& next) const;

    // Whether any lobe is narrow enough to show a picture.
    bool is_smooth() const { return coat_ || !is_specular_broad(); }

    // Whether its lobes are all so sharp that their own rays find the sun more often than shadow rays find them.
    bool is_mirror() const {
        const float matt = max_component(lobes_.diffuse_albedo + lobes_.translucent_albedo);
        return ggx_.alpha.x < sharpest_lit_alpha && !coat_ && !sheen_ && matt < 0.01F;
    }

    // Whether light from behind counts.
    bool transmits() const { return boundary_ || far_chance_ > 0; }

    // What the denoiser knows of the surface.
    float alpha() const { return ggx_.alpha.y; }
    vec3 normal() const { return frame_[2]; }
    vec3 broad_albedo() const;
    vec3 narrow_albedo() const;

    // The share of the surface's emission that the coat lets out.
    float uncoated() const { return lobes_.under_coat; }

private:
    static constexpr float sharpest_lit_alpha = 0.005F;  // about the sun's radius
    static constexpr float broadest_narrow_alpha = 0.1F;

    enum Lobe { diffuse_lobe, specular_lobe, coat_lobe, glass_lobe };

    Bsdf() = default;

    void shape_specular(const Surface& surface, float alpha_floor);
    Layers read_layers(const Surface& surface, float ior, bool walks) const;
    bool is_specular_broad() const { return ggx_.alpha.y > broadest_narrow_alpha && !boundary_; }
    void add_lobes(Scattering& sum, vec3 direction, vec3 diffuse_tint = vec3(1)) const;
    float unshadowed_by_bumps(vec3 direction) const;
    void add_far_lobe(Scattering& sum, vec3 direction) const;

    mat3 frame_{1};
    vec3 v_{0};
    vec3 smooth_{0};
    Ggx ggx_;
    Lobes lobes_{.under_coat = 1};
    float far_chance_ = 0;                             // that a sample of the diffuse lobe goes to the far side
    std::optional<Boundary> boundary_ = std::nullopt;  // left to its default, GCC would clear all its bytes
    std::optional<Sheen> sheen_ = std::nullopt;
    std::optional<Clearcoat> coat_ = std::nullopt;
    float albedo_ = 1;  // of all the lobes
    vec4 chances_{0};   // of sampling each lobe
};

}  // namespace burnish
