#pragma once

#include "scene/staging/viewpoint.hpp"
#include "trace/integrator/sampler.hpp"

namespace burnish {

struct CameraRays {
    Viewpoint viewpoint;
    vec2 size;  // in pixels
    Pinhole frame{viewpoint, size.x / size.y};

    Ray pinhole(vec2 uv) const { return frame.ray(uv); }

    // From a random point of the lens.
    Ray through(vec2 uv, Sampler& sampler) const {
        if (viewpoint.lens_radius == 0) return pinhole(uv);
        return lens_ray(viewpoint, uv, frame.aspect, lens_point(viewpoint, sampler.next_pair()));
    }

    // At the middle of the picture, where it is widest.
    float pixel_angle() const {
        return glm::distance(pinhole(vec2(0.5F)).direction, pinhole({0.5F, 0.5F + 1 / size.y}).direction);
    }
};

}  // namespace burnish
