#pragma once

#include <set>
#include <string>
#include <vector>

#include "core/monitor.hpp"
#include "io/models/classic_material.hpp"
#include "scene/geometry/mesh.hpp"

// parse_obj() reads what the statements say, triangulate_obj() makes triangles and normals of it, and build_mesh()
// indexes each primitive's vertices.
namespace burnish::obj {

// Indices from 0 of a position, a UV and a normal. The last two may be -1.
struct Corner {
    int position;
    int uv = -1;
    int normal = -1;
};

// An f, l or p statement.
struct Element {
    std::uint32_t primitive;
    std::uint32_t corner_count;
    int smoothing_group;  // 0 is none
};

// All that has the same names, material and topology.
struct Primitive {
    std::string object;  // from the last o or g statement
    std::string alias;   // from the other of the two, where both apply
    std::string material;
    Topology topology;
    std::vector<Corner> corners;  // of its triangles, line segments or points
};

struct ObjFile {
    std::vector<std::string> libraries;  // as each mtllib gives them
    std::vector<dvec3> positions;        // surveys lie too far from their origin for floats
    std::vector<vec3> colors;            // sRGB, for each position or for none
    std::vector<vec2> uvs;
    std::vector<vec3> normals;
    std::vector<Element> elements;
    std::vector<Corner> corners;  // of each element in turn; unchecked, as a face may come before its vertices
    std::vector<Primitive> primitives;
    std::set<std::string> warnings;
};

ObjFile parse_obj(std::string bytes, const Path& file, const Monitor& monitor);

// The materials of an MTL file's decoded text. Adds a warning for each kind of thing that is left out or guessed at.
std::vector<ClassicMaterial> parse_mtl(std::string_view text, std::set<std::string>& warnings);

// Moves the elements into their primitives. A corner with no normal gets that of its face or smoothing group.
void triangulate_obj(ObjFile& obj);

// May be called from several threads.
Mesh build_mesh(const ObjFile& obj, const Primitive& primitive);

}  // namespace burnish::obj
