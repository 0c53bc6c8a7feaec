#pragma once

#include "scene/lights/haze.hpp"
#include "trace/integrator/vertex.hpp"

namespace burnish {

// The light that the air scatters into a stretch of the camera's ray.
class HazeLight {
public:
    explicit HazeLight(const World& world) : world_(world), haze_(find_haze(world.stage, world.settings)) {}

    explicit operator bool() const { return haze_.density > 0; }

    struct Stretch {
        float opacity = 0;
        PathState onward;  // leaves a point of it, to find the rest of the sky and the light of surfaces
    };

    // Adds what shadow rays find along the path's ray, as far as `distance` or the end of the haze.
    Stretch gather(const PathState& path, float distance, Signal& signal) const;

private:
    vec3 gather_sky(vec3 point, vec3 direction, vec2 u) const;
    vec3 gather_lamp(const Light& lamp, const Ray& ray, float span, Sampler& sampler) const;

    const World& world_;
    Haze haze_;
};

}  // namespace burnish
