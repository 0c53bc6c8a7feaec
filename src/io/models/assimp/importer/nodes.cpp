#include <tuple>

#include "io/models/assimp/importer/source.hpp"
#include "io/models/formats.hpp"
#include "io/models/geometry.hpp"

namespace burnish::assimp {
namespace {

// From an FBX file's own axes and units.
dmat4 fbx_to_world(const aiScene& scene) {
    const double centimetres =
        metadata(scene.mMetaData, "UnitScaleFactor", metadata(scene.mMetaData, "UnitScaleFactor", 1.0F) * 1.0);
    const char* axes[] = {"CoordAxis", "UpAxis", "FrontAxis"};
    glm::dmat3 matrix(0);
    for (int row = 0; row < 3; ++row) {
        const int sign = metadata(scene.mMetaData, (std::string(axes[row]) + "Sign").c_str(), 1);
        matrix[std::clamp(metadata(scene.mMetaData, axes[row], row), 0, 2)][row] = sign < 0 ? -1 : 1;
    }
    return {(glm::determinant(matrix) == 0 ? glm::dmat3(1) : matrix) * (centimetres > 0 ? centimetres / 100 : 0.01)};
}

dmat4 root_matrix(const Source& source) {
    if (source.format == Format::fbx) return fbx_to_world(source.scene);
    const dmat4 own = to_dmat4(source.scene.mRootNode->mTransformation);
    return source.format == Format::amf ? to_matrix(z_up_in_units(source.notes.metres_per_unit)) * own : own;
}

// As Assimp would name it, which is how scene files know it.
std::string node_name(const Source& source, const aiNode& node, std::map<std::string, int>& uses) {
    std::string name = untagged(node.mName);
    if (source.format == Format::collada && name.empty() && node.mName.length > 0)
        return fmt::format("$ColladaAutoName$_{}", uses[name]++);
    if (source.format != Format::fbx || !node.mParent) return name;
    const aiNode* named = &node;
    while (untagged(named->mName).empty() && named->mParent) named = named->mParent;
    const std::string stem = untagged(named->mName);
    const int earlier = uses[stem]++;
    return earlier == 0 ? stem : fmt::format("{}{:03}", stem, earlier);
}

std::vector<Part> import_parts(const Source& source, const aiNode& node) {
    std::vector<Part> parts;
    for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes)) {
        if (mesh >= source.scene.mNumMeshes) fail("node '{}' has a mesh that is missing", untagged(node.mName));
        parts.push_back({int(mesh), int(source.scene.mMeshes[mesh]->mMaterialIndex)});
    }
    return parts;
}

// A child of the camera's node, turned to look along -Z.
void import_camera(const Source& source, const aiCamera& camera, int parent, Imported& imported) {
    // An FBX camera looks along its node's +X; Assimp's versions disagree on what its own vectors mean.
    const bool is_fbx = source.format == Format::fbx;
    const vec3 back = -unit_or(is_fbx ? vec3(1, 0, 0) : to_vec3(camera.mLookAt), vec3(0, 0, -1));
    const vec3 up = is_fbx ? vec3(0, 1, 0) : to_vec3(camera.mUp);
    const vec3 right = unit_or(glm::cross(up, back), frame_about(back)[0]);
    const float aspect = camera.mAspect > 0 ? camera.mAspect : 1;
    const float fov = glm::degrees(2 * std::atan(std::tan(camera.mHorizontalFOV / 2) / aspect));
    const std::string name = parent > 0 ? imported.nodes[parent].name : untagged(camera.mName);
    imported.cameras.push_back({.name = name, .node = int(imported.nodes.size()), .fov = fov > 0 ? fov : Camera().fov});
    imported.nodes.push_back({name, parent, decompose_matrix(dmat4(mat3(right, glm::cross(back, right), back)))});
}

}  // namespace

Hierarchy import_nodes(const Source& source, Imported& imported) {
    Hierarchy hierarchy;
    std::map<std::string, int> uses;
    std::vector<std::tuple<const aiNode*, int, int>> pending = {{source.scene.mRootNode, -1, 1}};
    while (!pending.empty()) {
        auto [node, parent, depth] = pending.back();
        pending.pop_back();
        if (node->mName.C_Str() == shape_tag) continue;
        check_depth_limit(depth++);
        imported.nodes.push_back(
            {.name = node_name(source, *node, uses),
             .parent = parent,
             .transform = decompose_matrix(parent < 0 ? root_matrix(source) : to_dmat4(node->mTransformation)),
             .visible = !source.notes.hidden.contains(node->mName.C_Str()),
             .parts = import_parts(source, *node)});
        parent = int(hierarchy.nodes.size());
        hierarchy.nodes.push_back(node);
        hierarchy.named.try_emplace(node->mName.C_Str(), parent);
        if (source.notes.fbx) hierarchy.models.push_back(&source.notes.fbx->named(node->mName.C_Str()));
        for (unsigned i = node->mNumChildren; i-- > 0;) pending.emplace_back(node->mChildren[i], parent, depth);
    }
    if (source.notes.fbx) fbx::place_nodes(hierarchy.models, imported);
    for (const aiCamera* camera : std::span(source.scene.mCameras, source.scene.mNumCameras)) {
        import_camera(source, *camera, std::max(hierarchy.find(camera->mName.C_Str()), 0), imported);
    }
    return hierarchy;
}

}  // namespace burnish::assimp
