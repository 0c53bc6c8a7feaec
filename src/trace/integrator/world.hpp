#pragma once

#include "scene/shot.hpp"
#include "trace/geometry/geometry.hpp"
#include "trace/lights/emitters.hpp"
#include "trace/lights/lamps.hpp"
#include "trace/lights/light_cache.hpp"
#include "trace/lights/sky_guide.hpp"

namespace burnish {

// What rays are traced in.
struct World {
    const Stage& stage;
    const Environment& environment;
    const Settings& settings;
    const Geometry& geometry;
    const Sky& sky;
    const Emitters& emitters;
    const Lamps& lamps;
    const Image* blurred_sky = nullptr;   // from blur_panorama(), where it could make one
    const SkyGuide* sky_guide = nullptr;  // these two indoors
    const LightCache* light_cache = nullptr;
    bool has_oidn = false;  // the picture will go to Open Image Denoise

    bool is_unbiased() const { return settings.transport.unbiased; }

    bool casts_shadows(const Light& light) const { return settings.transport.shadows && light.shadow; }

    Visibility lamp_visibility(const Light& light, vec3 origin, const LightSample& sample) const {
        if (!casts_shadows(light)) return {};
        return geometry.visibility({origin, sample.direction}, shadow_reach(sample));
    }
};

}  // namespace burnish
