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
    std::array<std::vector<vec2>, 2> uvs;
    std::vector<vec4> colors;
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

    std::vector<ivec4> joints;  // four for each position, then four more for each, and so on
    std::vector<vec4> weights;
    std::vector<MorphTarget> targets;

    dvec3 pivot{0};  // keeps float precision for geometry far from its origin
    Bounds bounds;   // of positions

    std::size_t triangle_count() const { return topology == Topology::triangles ? indices.size() / 3 : 0; }
};

constexpr std::size_t corner_count(Topology topology) {
    return topology == Topology::triangles ? 3 : topology == Topology::lines ? 2 : 1;
}

// The coordinates that tangents are made from: those at which the normal map is read.
struct TangentSpace {
    int uv_set = 0;
    glm::mat2 transform{1};

    bool operator==(const TangentSpace&) const = default;
};

// Makes a mesh fit to draw: drops what is unused or not finite, repairs or makes normals, makes tangents where there
// are UVs, and sets the pivot and the bounds. Normals that it makes are smooth wherever faces share a vertex.
Mesh finish_mesh(Mesh mesh, int tangent_uv_set = 0);
Mesh finish_mesh(Mesh mesh, const TangentSpace& space);

// The same for a finished mesh whose vertices have moved. It keeps its tangents and its pivot.
Mesh refresh_mesh(Mesh mesh);

// Gives each corner a vertex of its own, so that the normals made for it are flat.
Mesh separate_faces(Mesh mesh);

// Makes vertex i what vertex sources[i] was. The indices are left to the caller.
void select_vertices(Mesh& mesh, const std::vector<std::uint32_t>& sources);

// The unit normal of the faces around each position, weighted by their angles there.
std::vector<vec3> vertex_normals(const std::vector<vec3>& positions, const std::vector<std::uint32_t>& indices);

// The mean length of a random line's way through a closed mesh: four times its volume over its area (Cauchy).
// The largest float for one that is plainly open.
float mean_chord(const Mesh& mesh);

// Whether geometry needs a pivot: from here on, floats would lose six bits of it in every transform.
inline bool is_far_from_origin(dvec3 center, double radius) {
    return glm::length(center) > 64 * radius;
}

// `v` at unit length, or `fallback` where it has no direction.
vec3 unit_or(vec3 v, vec3 fallback);

}  // namespace burnish
