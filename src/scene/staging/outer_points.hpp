#pragma once

#include <vector>

#include "core/math.hpp"

namespace burnish {

// Sifts a cloud for a few thousand points that have nearly its convex hull, and so its extent from any viewpoint: the
// farthest in each texel of a cube map. The map is stretched to the cloud's box, so a thin thing is sampled as finely.
class OuterPoints {
public:
    explicit OuterPoints(const Bounds& bounds);

    void add(vec3 point);
    std::vector<vec3> points() const;

private:
    vec3 center_;
    vec3 scale_;
    std::vector<vec4> farthest_;  // with its squared distance, or -1
};

// Replaces a list that has grown long with its outer points.
void thin_out(std::vector<vec3>& points);

}  // namespace burnish
