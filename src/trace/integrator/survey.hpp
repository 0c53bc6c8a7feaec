#pragma once

#include "trace/integrator/camera_rays.hpp"
#include "trace/integrator/world.hpp"

namespace burnish {

// What is learnt of a shot's light before its picture is traced. It depends on the whole shot, and not on the tile.
struct LightSurvey {
    float enclosure = 0;  // the share of the rays from what the camera sees that meet another surface
    std::optional<SkyGuide> sky_guide;
    std::optional<LightCache> light_cache;
};

// Gives no guide and no cache for a subject in the open, whose paths are short and find the sky unaided. The work is a
// small share of that of a picture with up to `samples` paths a pixel.
LightSurvey survey_light(World world, const CameraRays& camera, int samples, bool caches_light, const Monitor& monitor);

}  // namespace burnish
