#pragma once

#include "scene/staging/stage.hpp"

namespace burnish {

// An instance, with all of its material that bears on its triangles.
struct RayInstance {
    Instance instance;
    int flags = 0;
    int uv_set = 0;
    float scale = 1;  // the mean, from its mesh's units to the stage's

    bool operator==(const RayInstance&) const = default;
};

// Those that rays can meet.
std::vector<RayInstance> ray_instances(const Stage& stage);

// A stage's triangles for the shaders in rays/: the nodes of a ThreadedBvh, and then the triangles of its leaves.
struct RayGeometry {
    std::vector<glm::uvec4> texels;  // in whole rows; none if there are too many triangles
    int nodes = 0;                   // in each of the eight lists
    vec3 grid_origin{0};
    vec3 grid_scale{1};
    float error = 0;  // how far the triangles may lie from the stage's, since those of a large one are simplified
};

RayGeometry pack_ray_geometry(const std::vector<RayInstance>& instances, const Stage& stage);

}  // namespace burnish
