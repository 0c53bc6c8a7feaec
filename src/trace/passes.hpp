#pragma once

#include <optional>

#include "core/monitor.hpp"
#include "scene/shot.hpp"

namespace burnish {

class Geometry;

// What the ray through a pixel's centre meets first; all zero where it meets nothing. The world is the stage plus
// Stage::origin.
struct PassTexel {
    float depth = 0;  // along the view axis
    vec3 normal{0};   // in the world, under the normal map, on the camera's side
    vec3 position{0};
    vec3 albedo{0};
    std::uint32_t object_id = 0;
    std::uint32_t material_id = 0;
};

// Nodes are numbered from 1, and the lights' shapes after them. The glossy floor is 0, and so in no pass.
std::uint32_t object_id_of(const Stage& stage, const Instance& instance);

inline std::uint32_t material_id_of(const Instance& instance) {
    return std::uint32_t(instance.material) + 1;
}

// Data passes for a picture of any quality. One ray a pixel needs no OpenGL, and blends nothing at an edge.
Pixels<PassTexel> trace_passes(const Shot& shot, const Geometry& geometry, const Monitor& monitor = {});

struct Pick {
    Instance instance;
    float distance = 0;
};

// The nearest surface along a ray, however clear. Like the camera, it looks through the backs of one-sided ones.
std::optional<Pick> trace_pick(const Stage& stage, const Geometry& geometry, const Ray& ray);

}  // namespace burnish
