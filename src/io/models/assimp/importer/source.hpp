#pragma once

#include <assimp/scene.h>

#include <span>

#include "core/text.hpp"
#include "io/models/assimp/importer/notes.hpp"
#include "io/models/geometry.hpp"

// The steps that turn Assimp's scene into ours, in the order in which they run.
namespace burnish::assimp {

enum class Format { fbx, collada, amf, x3d, other };

// What decides how a file's values are to be taken.
struct Source {
    const aiScene& scene;
    Format format;
    std::string generator;
    Notes notes;

    bool from_blender() const { return generator.find("Blender") != std::string::npos; }
};

// Assimp's node for each of ours.
struct Hierarchy {
    std::vector<const aiNode*> nodes;
    std::vector<const fbx::Object*> models;  // and an FBX file's
    std::map<std::string, int> named;

    // -1 where there is none.
    int find(const std::string& name) const {
        const auto found = named.find(name);
        return found == named.end() ? -1 : found->second;
    }
};

std::vector<UvSets> import_materials(const Source& source, Imported& imported);  // gives what each one's meshes need
void import_meshes(const Source& source, const std::vector<UvSets>& uv_sets, Imported& imported);
Hierarchy import_nodes(const Source& source, Imported& imported);  // and cameras
void import_lights(const Source& source, const Hierarchy& hierarchy, Imported& imported);
void import_deformers(const Source& source, const Hierarchy& hierarchy, Imported& imported);
void import_animations(const Source& source, const Hierarchy& hierarchy, Imported& imported);

// The FBX channel behind each morph target of a node's meshes.
std::vector<const fbx::Object*> fbx_shapes(const Source& source, const aiNode& node);

// Exporters often give a shape its base's normals. Without them, it gets some that turn with its faces.
void drop_still_normals(MorphTarget& target);

inline vec3 to_vec3(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

inline dmat4 to_dmat4(const aiMatrix4x4& m) {
    const dmat4 matrix(m.a1, m.b1, m.c1, 0, m.a2, m.b2, m.c2, 0, m.a3, m.b3, m.c3, 0, m.a4, m.b4, m.c4, 1);
    return std::isfinite(glm::length(matrix * dvec4(1))) ? matrix : dmat4(1);
}

inline std::string to_text(const aiString& text) {
    return decode_text(text.C_Str());
}

inline std::string untagged(const aiString& name) {
    const std::string text = to_text(name);
    return text.substr(0, text.find(unique_tag));
}

template <class T>
T metadata(const aiMetadata* data, const char* key, T fallback) {
    if (data) data->Get(key, fallback);
    return fallback;
}

}  // namespace burnish::assimp
