#pragma once

#include "scene/staging/stage.hpp"

// The formulas that retouch the ground's shadow, and the numbers that they take.
namespace burnish {

#include "lib/ground_shadow.glsl"

inline float shadow_spread(const Stage& stage, const GroundSettings& ground) {
    constexpr float widest = 0.15F;  // a standard deviation, in radii of the stage
    return widest * ground.softness * stage.radius;
}

struct EdgeFade {
    vec4 start{-2};
    vec4 end{-1};
};

// A plain or transparent picture is laid on a page, where a shadow that its edge cut off would show. So the shadow
// fades out between the subject's feet and each edge that its whole outline stays clear of.
EdgeFade find_edge_fade(const Stage& stage, const Settings& settings);

}  // namespace burnish
