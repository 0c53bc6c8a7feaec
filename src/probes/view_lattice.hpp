#pragma once

#include "core/monitor.hpp"
#include "probes/gather_filter.hpp"
#include "probes/light_sampler.hpp"

namespace burnish {

// Points a few pixels apart on the opaque surfaces of a picture, and how the rays are shared among them.
struct ViewLattice {
    struct Seen {
        Hit hit;
        vec3 view;
        float shown;  // the share of its light that reaches the camera
        float samples = 0;

        Surface surface(const Stage& stage) const { return {stage, hit, view, false}; }
    };
    Lattice lattice;
    std::vector<Seen> seen;  // for each of its points
    float effort = 1;        // as LightSampler::survey() gives it
};

// A room gets many times `rays`, and a small picture fewer.
ViewLattice lay_view_lattice(const LightSampler& light, const Viewpoint& viewpoint, ivec2 size, int rays,
                             const Monitor& monitor);

}  // namespace burnish
