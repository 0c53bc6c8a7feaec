#pragma once

#include <string>
#include <vector>

#include "core/monitor.hpp"
#include "scene/mesh.hpp"

namespace burnish::obj {

// Indices of a position, a UV (or -1) and a normal (or -1).
struct Corner {
    int position;
    int uv;
    int normal;
};

// All of one object that has one material and one topology.
struct Piece {
    std::string object;
    std::string material;
    Topology topology;
    std::vector<Corner> corners;
};

// An OBJ file in triangles, each corner with a normal: its own, or that of its face or smoothing group.
struct Geometry {
    std::vector<std::string> libraries;  // as each mtllib gives them
    std::vector<double> positions;       // x, y, z
    std::vector<double> colors;          // r, g, b for each position, or empty
    std::vector<double> uvs;
    std::vector<vec3> normals;
    std::vector<Piece> pieces;
};

Geometry parse_geometry(std::string text, const Path& file, const Monitor& monitor);

// May be called from several threads.
Mesh build_mesh(const Geometry& geometry, const Piece& piece);

}  // namespace burnish::obj
