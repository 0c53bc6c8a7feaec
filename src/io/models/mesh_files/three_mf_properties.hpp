#pragma once

#include "io/models/imported.hpp"
#include "io/models/mesh_files/three_mf_package.hpp"

namespace burnish::three_mf {

// What a 3MF property gives the corner of a triangle.
struct Property {
    int material = 0;
    std::optional<vec3> color;  // sRGB
    std::optional<vec2> uv;
};

// The groups of base materials, colours and texture coordinates of one model file, by their ids.
using PropertyGroups = std::map<unsigned, std::vector<Property>>;

// Adds the materials and images that they need.
PropertyGroups read_property_groups(Element resources, const Package& package, Imported& imported);

}  // namespace burnish::three_mf
