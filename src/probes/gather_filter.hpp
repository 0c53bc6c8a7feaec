#pragma once

#include "image/image.hpp"

namespace burnish {

// The means of what a point's rays found. See LightSampler.
struct GatherSums {
    vec4 sky{0};       // w is 1
    vec4 arriving{0};  // of the sky; w is the share of the rays that reach it
    vec4 bounce{0};    // w is its luminance
    vec4 cosines{0};   // of the broad lights
    vec4 lost{0};

    void add(const GatherSums& other, float ambient_weight, vec4 shadow_weights) {
        sky += ambient_weight * other.sky;
        arriving += ambient_weight * other.arriving;
        bounce += ambient_weight * other.bounce;
        cosines += shadow_weights * other.cosines;
        lost += shadow_weights * other.lost;
    }
};

// What steers the filter: the sky's visibility with the bounce light, and each shadow.
struct GatherGuides {
    vec2 ambient{0};
    vec4 shadows{0};

    GatherGuides() = default;
    GatherGuides(vec2 of_ambient, vec4 of_shadows) : ambient(of_ambient), shadows(of_shadows) {}
    explicit GatherGuides(const GatherSums& sums) : ambient(sums.arriving.w, sums.bounce.w), shadows(sums.lost) {}

    GatherGuides squared() const { return {square(ambient), square(shadows)}; }
    void add(const GatherGuides& other, float ambient_weight, vec4 shadow_weights) {
        ambient += ambient_weight * other.ambient;
        shadows += shadow_weights * other.shadows;
    }
};

// One point of a lattice.
struct GatherPoint {
    vec3 position{0};
    vec3 normal{0};     // zero where there is no surface
    float spacing = 0;  // of the lattice, on a surface here that faces the camera
    GatherSums sums;
    GatherGuides variance;  // of those means
};

// Blurs along each surface until neighbours differ by more than their noise, so that contact shadows stay.
void filter_gather(Pixels<GatherPoint>& points);

}  // namespace burnish
