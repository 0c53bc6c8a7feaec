#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/math.hpp"

namespace burnish {

enum class Topology { triangles, lines, points };

// Offsets from the mesh's own attributes; an empty array moves nothing.
struct MorphTarget {
    std::vector<vec3> positions;
    std::vector<vec3> normals;
    std::vector<vec3> tangents;
};

// Indexed geometry with one material. An attribute is empty or has a value for each position.
struct Mesh {
    Topology topology = Topology::triangles;
    std::vector<std::uint32_t> indices;  // counter-clockwise
    std::vector<vec3> positions;         // relative to the pivot
    std::vector<vec3> normals;           // unit; only lines and points may lack them, and are then unlit
    std::vector<vec4> tangents;          // as in glTF: bitangent = cross(normal, xyz) * w
    std::array<std::vector<vec2>, 2> uvs;
    std::vector<vec4> colors;  // linear; multiplies base colour and opacity

    std::vector<ivec4> joints;  // in sets of four: weights.size() is a multiple of positions.size()
    std::vector<vec4> weights;
    std::vector<MorphTarget> targets;

    dvec3 pivot{0};  // keeps float precision for geometry far from its origin
    Bounds bounds;   // of positions

    std::size_t triangle_count() const { return topology == Topology::triangles ? indices.size() / 3 : 0; }
};

// Makes a mesh fit to draw: drops what is not finite, repairs or makes normals, makes tangents where there are UVs,
// and sets the pivot and the bounds.
Mesh finish_mesh(Mesh mesh);

}  // namespace burnish
