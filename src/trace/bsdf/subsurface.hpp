#pragma once

#include <optional>

#include "trace/geometry/geometry.hpp"

// Subsurface scattering, as a random walk through the inside of an instance.
namespace burnish {

struct SubsurfaceExit {
    Hit hit;
    vec3 outward;  // the triangle's normal there
    vec3 weight;   // on a thick slab, its mean is the base colour
};

// `entry` is the hit of `surface`. Gives nothing where the light is absorbed.
std::optional<SubsurfaceExit> walk_subsurface(const Stage& stage, const Geometry& geometry, const Surface& surface,
                                              const Hit& entry, Sampler sampler);

}  // namespace burnish
