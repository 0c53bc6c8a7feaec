#pragma once

#include "scene/lights/environment.hpp"
#include "scene/settings/settings.hpp"
#include "trace/integrator/sampler.hpp"

namespace burnish {

// As panorama_uv(), to a twentieth of a texel.
vec2 quick_panorama_uv(vec3 direction);

// A panorama as a source of light: filtered bilinearly, and sampled where it is brighter than its mean. Sampling the
// BSDF finds the rest (Karlík et al. 2019), so the two strategies must always be combined. The panorama must outlive
// it.
class Sky {
public:
    explicit Sky(const Image& panorama);

    void orient(const LightingSettings& lighting);

    LightSample sample(vec2 u) const;
    // Inlined, or the compiler would drop the call as one that does nothing.
    [[gnu::always_inline]] void prefetch(vec2 u) const {
        if (!draws_.empty()) __builtin_prefetch(&draws_[draw_index(u)]);
    }
    LightSample look(vec3 direction) const { return look(direction, uv_of(direction)); }

    // For a direction on the stage whose place in the panorama is known.
    LightSample look(vec3 direction, vec2 uv) const;
    vec2 uv_of(vec3 direction) const { return quick_panorama_uv(to_panorama_ * direction); }

    // Luminances: the mean over the sphere, and the irradiance of a floor.
    float mean() const { return mean_ * intensity_; }
    float floor_irradiance() const { return floor_irradiance_ * intensity_; }

    // The part of a radiance that is due to a sun or a lamp.
    vec3 sharp_part(vec3 radiance) const;

private:
    static constexpr int draw_grid = 128;

    static int draw_index(vec2 u) { return int(u.x * draw_grid) + draw_grid * int(u.y * draw_grid); }

    float weight(vec3 texel, int row) const;
    void draw_samples();

    const Image& panorama_;
    std::vector<float> row_angles_;   // the solid angle of a texel in each row
    std::vector<LightSample> draws_;  // in the panorama's frame, by where u falls in a square grid
    float total_weight_ = 0;
    float mean_ = 0;
    float floor_irradiance_ = 0;
    mat3 to_panorama_{1};
    float intensity_ = 1;
};

}  // namespace burnish
