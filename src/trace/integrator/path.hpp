#pragma once

#include "trace/integrator/path_sample.hpp"
#include "trace/integrator/world.hpp"

namespace burnish {

// What lies behind the scene at one point of the picture.
struct Behind {
    float shadow_opacity = 0;        // the ground's
    const vec4* backdrop = nullptr;  // where it is known
    bool is_magnified = false;       // see trace_backdrop()
};

// Adds one sample of the light that comes back along a camera's ray.
void trace_path(const World& world, const Ray& ray, const Sampler& sampler, const Behind& behind, PathSample& sum);

// Traces the same path for what it can tell a LightCache.
void record_path(const World& world, const Ray& ray, const Sampler& sampler, std::vector<LightRecord>& records);

}  // namespace burnish
