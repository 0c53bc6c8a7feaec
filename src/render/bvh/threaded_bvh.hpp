#pragma once

#include <vector>

#include "core/math.hpp"

namespace burnish {

// A bounding volume hierarchy that a shader can walk with no stack. Its nodes are listed depth first, so a ray that
// meets one goes on to the next, and a ray that misses skips to the node's link. There is one list for each octant of
// directions, with nearer children first (Hachisuka 2015).
struct ThreadedBvh {
    // x, y and z each hold two planes of a grid of 16 bits: in the low half, the one that the list's rays meet first.
    // w is the link; or for a leaf, the complement of its first place in `order`.
    std::vector<glm::uvec4> nodes;
    std::vector<std::uint32_t> order;  // two boxes for each leaf, which may be the same
    vec3 grid_origin{0};
    vec3 grid_scale{1};
};

// The grid spans `extent`. What lies outside that may be missed.
ThreadedBvh build_threaded_bvh(const std::vector<Bounds>& boxes, const Bounds& extent);

}  // namespace burnish
