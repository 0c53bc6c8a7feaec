#pragma once

#include <gtest/gtest.h>

#include "scene/geometry/mesh.hpp"

namespace burnish {

struct MeshMeasures {
    double area = 0;
    double volume = 0;       // positive inside counter-clockwise faces
    dvec3 vector_area{0};    // zero for a closed surface
    float worst_normal = 1;  // the least cosine between a face and its corners' normals
};

inline MeshMeasures survey_mesh(const Mesh& mesh) {
    MeshMeasures measures;
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        const auto corner = [&](std::size_t k) { return dvec3(mesh.positions[mesh.indices[i + k]]); };
        const dvec3 area = 0.5 * glm::cross(corner(1) - corner(0), corner(2) - corner(0));
        measures.area += glm::length(area);
        measures.volume += glm::dot(area, corner(0)) / 3;
        measures.vector_area += area;
        for (std::size_t k = 0; k < 3 && glm::length(area) > 1e-12; ++k) {
            const float cosine = glm::dot(vec3(glm::normalize(area)), mesh.normals[mesh.indices[i + k]]);
            measures.worst_normal = glm::min(measures.worst_normal, cosine);
        }
    }
    return measures;
}

}  // namespace burnish
