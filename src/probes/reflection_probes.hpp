#pragma once

#include <functional>

#include "image/image.hpp"
#include "trace/geometry.hpp"

namespace burnish {

// The other objects, as one glossy object sees them from its middle. Both images are octahedral maps.
struct ReflectionProbe {
    InstanceId instance;
    Bounds bounds;   // of that instance
    Image radiance;  // transparent where the environment shows
    Image nearness;  // r is the instance's radius over the distance, or 0 where nothing is met

    bool operator==(const ReflectionProbe&) const = default;
};

// Whether an object is smooth enough to show a picture of others.
bool is_glossy(const Material& material);

// Unlike a floor, a wall or a box, which sees very different things from its different parts.
bool is_rounded(const Instance& instance);

// Probes, as yet empty, for the largest glossy objects that are compact enough for one point of view to serve.
std::vector<ReflectionProbe> place_reflection_probes(const Stage& stage);

// The light that leaves a point of a surface with the given normal.
using SurfaceRadiance = std::function<vec3(const Hit& hit, vec3 position, vec3 normal)>;

// They all get the same size.
void trace_reflection_probes(std::vector<ReflectionProbe>& probes, const Stage& stage, const Geometry& geometry,
                             const SurfaceRadiance& radiance, int rays);

}  // namespace burnish
