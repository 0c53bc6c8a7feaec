#pragma once

#include <functional>

#include "image/image.hpp"
#include "scene/stage.hpp"

namespace burnish {

class Geometry;
struct Hit;

// The other objects, as one shiny object sees them from its middle. Both images are octahedral maps with -Y in the
// centre, so that their seams lie in the sky and not on the floor.
struct ReflectionProbe {
    Bounds bounds;   // of the instance
    Image seen;      // radiance, transparent where the environment shows
    Image nearness;  // r is the instance's radius over the distance, or 0 where nothing is met

    bool operator==(const ReflectionProbe&) const = default;
};

// Whether an object is smooth enough to show a picture of others.
bool is_shiny(const Material& material);

// Unlike a floor, a wall or a box, which sees very different things from its different parts.
bool is_rounded(const Instance& instance);

// The bounds of the largest shiny objects that are compact enough for one point of view to serve.
std::vector<Bounds> find_mirrors(const Stage& stage);

// The light that leaves a point of a surface with the given normal.
using SurfaceRadiance = std::function<vec3(const Hit& hit, vec3 position, vec3 normal)>;

// All maps have the same size.
std::vector<ReflectionProbe> trace_mirror_maps(const Stage& stage, const Geometry& geometry,
                                               const std::vector<Bounds>& mirrors, const SurfaceRadiance& radiance,
                                               int rays);

}  // namespace burnish
