#pragma once

#include "io/models/imported.hpp"

namespace burnish {

// Geometry as the files of scans and prints hold it. Any array but the positions may be empty.
struct Polygons {
    // For each vertex. Colours are sRGB, from 0 to 1, and v runs up.
    std::vector<dvec3> positions;
    std::vector<vec3> normals;
    std::vector<vec2> uvs;
    std::vector<vec3> colors;

    // For each face. One of two corners is a line.
    std::vector<std::uint32_t> sizes;
    std::vector<int> materials;

    // For each corner of each face. These take the place of the vertex's own.
    std::vector<std::uint32_t> corners;
    std::vector<vec2> corner_uvs;
    std::vector<vec3> corner_colors;

    bool flat = false;  // otherwise missing normals are smooth, except at creases
};

// What a face with no colour gets, beside others that have one.
vec3 plain_face_color();

// Adds a mesh for each material, and gives the parts. With no faces, the vertices are a cloud of points.
std::vector<Part> add_polygons(Polygons polygons, Imported& imported);

}  // namespace burnish
