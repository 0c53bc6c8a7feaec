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

bool is_pivot(const aiNode& node) {
    return node.mParent && node.mNumMeshes == 0 &&
           std::string_view(node.mName.C_Str()).find(pivot_tag) != std::string_view::npos;
}

dmat4 root_matrix(const Source& source) {
    if (source.format == Format::fbx) return fbx_to_world(source.scene);
    const dmat4 own = to_dmat4(source.scene.mRootNode->mTransformation);
    return source.format == Format::amf ? to_matrix(z_up_in_units(source.notes.metres_per_unit)) * own : own;
}

bool is_hidden(const Source& source, const aiNode& node) {
    return source.notes.hidden.contains(node.mName.C_Str()) || metadata(node.mMetaData, "Visibility", 1.0F) == 0 ||
           !metadata(node.mMetaData, "Show", true);
}

std::vector<Part> import_parts(const Source& source, const aiNode& node) {
    std::vector<Part> parts;
    for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes)) {
        if (mesh >= source.scene.mNumMeshes) fail("node '{}' has a mesh that is missing", to_text(node.mName));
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
    const std::string name = parent > 0 ? imported.nodes[parent].name : to_text(camera.mName);
    imported.cameras.push_back({.name = name, .node = int(imported.nodes.size()), .fov = fov > 0 ? fov : Camera().fov});
    imported.nodes.push_back({name, parent, decompose_matrix(dmat4(mat3(right, glm::cross(back, right), back)))});
}

}  // namespace

Hierarchy import_nodes(const Source& source, Imported& imported) {
    Hierarchy hierarchy;
    int unnamed = 0;
    std::vector<std::tuple<const aiNode*, int, int>> pending = {{source.scene.mRootNode, -1, 1}};
    while (!pending.empty()) {
        auto [node, parent, depth] = pending.back();
        pending.pop_back();
        if (node->mName.C_Str() == shape_tag) continue;
        if (!is_pivot(*node)) {
            check_depth_limit(depth++);
            dmat4 matrix(1);
            for (const aiNode* link : pivot_chain(*node)) matrix *= to_dmat4(link->mTransformation);
            std::string name = to_text(node->mName);
            if (const std::size_t tag = name.find(unique_tag); tag != std::string::npos) {
                name =
                    tag > 0 ? name.substr(0, tag) : fmt::format("$ColladaAutoName$_{}", unnamed++);  // as Assimp would
            }
            imported.nodes.push_back({.name = name,
                                      .parent = parent,
                                      .transform = decompose_matrix(parent < 0 ? root_matrix(source) : matrix),
                                      .visible = !is_hidden(source, *node),
                                      .parts = import_parts(source, *node)});
            parent = int(hierarchy.nodes.size());
            hierarchy.nodes.push_back(node);
            hierarchy.named.try_emplace(node->mName.C_Str(), parent);
        }
        for (unsigned i = node->mNumChildren; i-- > 0;) pending.emplace_back(node->mChildren[i], parent, depth);
    }
    for (const aiCamera* camera : std::span(source.scene.mCameras, source.scene.mNumCameras)) {
        import_camera(source, *camera, std::max(hierarchy.find(camera->mName.C_Str()), 0), imported);
    }
    return hierarchy;
}

std::vector<const aiNode*> pivot_chain(const aiNode& node) {
    std::vector<const aiNode*> chain = {&node};
    while (chain.back()->mParent && is_pivot(*chain.back()->mParent)) chain.push_back(chain.back()->mParent);
    std::ranges::reverse(chain);
    return chain;
}

}  // namespace burnish::assimp
