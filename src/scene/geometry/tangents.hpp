#pragma once

#include "scene/geometry/mesh.hpp"

namespace burnish {

// Keeps a mesh's own tangents if all are sound. Otherwise makes them from a set of UVs as MikkTSpace does (Mikkelsen
// 2008), which adds vertices along mirror seams. Needs unit normals.
void finish_tangents(Mesh& mesh, const TangentSpace& space);

// Makes each tangent unit and square to its normal, and says whether all had a direction.
bool repair_tangents(Mesh& mesh);

// The unit part of `v` that lies across the unit `normal`, or zero.
inline vec3 across(vec3 normal, vec3 v) {
    const vec3 rest = v - glm::dot(normal, v) * normal;
    return glm::dot(rest, rest) > 1e-8F * glm::dot(v, v) ? unit_or(rest, vec3(0)) : vec3(0);
}

// Of unit vectors.
inline float angle_between(vec3 a, vec3 b) {
    return std::acos(glm::clamp(glm::dot(a, b), -1.0F, 1.0F));
}

}  // namespace burnish
