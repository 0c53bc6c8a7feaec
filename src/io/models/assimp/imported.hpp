#pragma once

#include "io/models/classic_material.hpp"
#include "scene/mesh.hpp"

// What Assimp finds in a file, as plain data that can pass from one process to another. It is in metres with +Y
// up, where the format says which it uses.
namespace burnish::assimp {

struct ImportedMesh {
    int material = 0;
    Mesh mesh;  // not yet finished
};

struct ImportedNode {
    std::string name;
    int parent = -1;
    dmat4 matrix{1};
    std::vector<int> meshes;
    float camera_fov = 0;  // vertical, in degrees; positive if the node is a camera
};

struct Imported {
    std::vector<ImportedNode> nodes;  // parents first
    std::vector<ImportedMesh> meshes;
    std::vector<ClassicMaterial> materials;
    std::vector<std::string> images;  // encoded
};

std::string pack(Imported imported);
Imported unpack(std::string_view bytes);

}  // namespace burnish::assimp
