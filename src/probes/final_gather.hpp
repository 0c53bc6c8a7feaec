#pragma once

#include "probes/irradiance_volume.hpp"

namespace burnish {

// The ambient light and the broad lights' shadows, traced at a lattice of points and filtered. Row 0 is the bottom.
struct Gather {
    Image ambient;                // as pack_ambient() gives it
    std::vector<Image8> shadows;  // the share of each broad light that arrives, four to a layer. In a view the sharp
                                  // ones follow, with none deep in their umbra and all elsewhere
    Image geometry;               // the normal and the depth of each point; zero where there is none
    // These hold only the part of the lattice that has points.
    ivec2 corner{0};
    ivec2 whole{0};
    float effort = 1;  // how many times the usual rays the view needs

    bool operator==(const Gather&) const = default;
};

// At the opaque surfaces of a picture of `size` pixels.
Gather gather_view(const LightSampler& light, const IrradianceVolume& volume, const Viewpoint& viewpoint, ivec2 size,
                   int rays, const Monitor& monitor = {});

// On the ground. Points are even in contract(offset / ground_half_size()), for offsets in x and z from the middle.
Gather gather_ground(const LightSampler& light, int rays, const Monitor& monitor = {});

vec2 ground_half_size(const Stage& stage);

}  // namespace burnish
