#pragma once

#include "trace/geometry/surface.hpp"
#include "trace/integrator/sampler.hpp"
#include "trace/lights/light_tree.hpp"

namespace burnish {

// A stage's glowing triangles as a source of light. A light tree picks a cluster of one instance, and then a triangle
// is picked by its power, from tables that instances share. The stage must outlive it.
class Emitters {
public:
    explicit Emitters(const Stage& stage);

    // How often they are worth a shadow ray, beside a sky of this mean luminance.
    float chance_beside(float sky) const {
        return power_ > 0 ? glm::min(power_ / (sky * square(stage_.radius)), 1.0F) : 0;
    }

    LightSample sample(const LitPoint& from, vec2 u, float choice) const;

    // With which sample() would draw a point that is seen from there.
    float pdf(const LitPoint& from, const Hit& hit, const Surface& seen) const;

private:
    struct Cluster {
        LightBounds bounds;  // in the mesh's space
        std::vector<std::uint32_t> triangles;
        std::vector<float> sums;  // running, of their chances
    };

    struct Share {
        std::uint32_t cluster = 0;
        float chance = 0;  // within it
    };

    // A mesh with a material.
    struct Glow {
        std::vector<Cluster> clusters;
        std::vector<Share> shares;  // by triangle
    };

    struct Placed {
        std::shared_ptr<const Glow> glow;
        std::uint32_t first_source = 0;  // of the tree, which has one for each cluster
    };

    Glow measure(std::uint32_t instance, std::size_t clusters) const;
    float density(const Hit& hit, float distance, float cosine) const;

    const Stage& stage_;
    std::vector<Placed> placed_;         // by instance
    std::vector<std::uint32_t> owners_;  // the instance of each source
    LightTree tree_;
    float power_ = 0;  // the luminance that they give off, times their area
};

}  // namespace burnish
