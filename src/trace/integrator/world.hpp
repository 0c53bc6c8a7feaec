#pragma once

#include "scene/shot.hpp"
#include "trace/geometry/geometry.hpp"
#include "trace/lights/emitters.hpp"
#include "trace/lights/sky.hpp"

namespace burnish {

// What rays are traced in.
struct World {
    const Stage& stage;
    const Environment& environment;
    const Settings& settings;
    const Geometry& geometry;
    const Sky& sky;
    const Emitters* emitters = nullptr;  // for whole paths
    const Image* blurred_sky = nullptr;  // from blur_panorama(), where it could make one

    bool casts_shadows(const Light& light) const { return settings.transport.shadows && light.shadow; }

    Visibility lamp_visibility(const Light& light, vec3 origin, const LightSample& sample) const {
        if (!casts_shadows(light)) return {};
        return geometry.visibility({origin, sample.direction}, shadow_reach(sample));
    }
};

}  // namespace burnish
