#pragma once

#include "trace/geometry/surface.hpp"
#include "trace/integrator/sampler.hpp"

namespace burnish {

// A stage's glowing triangles as a source of light, sampled by their power. The stage must outlive it.
class Emitters {
public:
    explicit Emitters(const Stage& stage);

    // The luminance that they give off, times their area.
    float power() const { return sums_.empty() ? 0 : float(sums_.back()); }

    // How often they are worth a shadow ray, beside a sky of this mean luminance.
    float chance_beside(float sky) const {
        return power() > 0 ? glm::min(power() / (sky * square(stage_.radius)), 1.0F) : 0;
    }

    // Needs some power.
    LightSample sample(vec3 from, vec2 u, float choice) const;

    // With which sample() would draw a hit, whose triangle the ray meets at `cosine`.
    float pdf(const Hit& hit, float cosine) const;

private:
    const Stage& stage_;
    std::vector<std::size_t> starts_;  // where each instance's entries begin, and where the last one's end
    std::vector<float> luminances_;    // one entry for each triangle of each glowing instance
    std::vector<double> sums_;         // running sums of their powers
};

}  // namespace burnish
