#include "io/models/assimp/importer/source.hpp"

namespace burnish::assimp {
namespace {

// In the first free place, with four more for every vertex when its own are full.
void add_influence(Mesh& mesh, std::size_t vertex, int place, int joint, float weight) {
    const std::size_t set = std::size_t(place / 4) * mesh.positions.size() + vertex;
    if (set >= mesh.weights.size()) {
        mesh.joints.resize(mesh.joints.size() + mesh.positions.size(), ivec4(0));
        mesh.weights.resize(mesh.joints.size(), vec4(0));
    }
    mesh.joints[set][place % 4] = joint;
    mesh.weights[set][place % 4] = weight;
}

void bind_mesh(const aiMesh& from, const Hierarchy& hierarchy, int holder, Mesh& mesh, Skin& skin, Imported& imported) {
    mesh.joints.clear();
    mesh.weights.clear();
    std::vector<int> influences(mesh.positions.size());
    for (const aiBone* bone : std::span(from.mBones, from.mNumBones)) {
        const int node = hierarchy.find(bone->mName.C_Str());
        if (node < 0) {
            imported.warn(fmt::format("bone '{}' is not in the scene, and moves nothing", untagged(bone->mName)));
            continue;
        }
        for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mWeights ? bone->mNumWeights : 0)) {
            if (weight.mVertexId >= influences.size() || !(weight.mWeight > 0)) continue;
            add_influence(mesh, weight.mVertexId, influences[weight.mVertexId]++, int(skin.joints.size()),
                          weight.mWeight);
        }
        skin.joints.push_back(node);
        skin.inverse_bind.emplace_back(hierarchy.models.empty()
                                           ? to_dmat4(bone->mOffsetMatrix)
                                           : fbx::inverse_bind(*hierarchy.models[holder], *hierarchy.models[node]));
    }
}

// Assimp has bones for each mesh, and we have one skin for all of a node's.
void import_skin(const Source& source, const Hierarchy& hierarchy, int index, Imported& imported) {
    Node& node = imported.nodes[index];
    Skin skin{{index}, {mat4(1)}};  // a vertex with no weights follows the first joint, so that is the node itself
    for (Part& part : node.parts) {
        const aiMesh& from = *source.scene.mMeshes[part.mesh];
        if (!from.HasBones()) continue;
        if (!imported.meshes[part.mesh].weights.empty()) {  // it is bound to another node's skin
            imported.meshes.push_back(imported.meshes[part.mesh]);
            part.mesh = int(imported.meshes.size()) - 1;
        }
        bind_mesh(from, hierarchy, index, imported.meshes[part.mesh], skin, imported);
    }
    if (skin.joints.size() == 1) return;
    node.skin = int(imported.skins.size());
    imported.skins.push_back(std::move(skin));
}

// The vertices of all a node's meshes, one after another.
MorphTarget join_vertices(const aiNode& node, const Imported& imported) {
    MorphTarget all;
    for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
        const Mesh& mesh = imported.meshes.at(index);
        all.positions.insert(all.positions.end(), mesh.positions.begin(), mesh.positions.end());
        all.normals.insert(all.normals.end(), mesh.normals.begin(), mesh.normals.end());
    }
    return all;
}

// From a COLLADA node's children that stand for its morph's targets.
void import_morph(const aiNode& from, const Morph& morph, Node& node, Imported& imported) {
    node.morph_weights = morph.weights;
    for (const Part& part : node.parts) imported.meshes[part.mesh].targets.clear();
    const MorphTarget base = join_vertices(from, imported);
    for (const aiNode* child : std::span(from.mChildren, from.mNumChildren)) {
        if (child->mName.C_Str() != shape_tag) continue;
        const MorphTarget shape = join_vertices(*child, imported);
        const bool fits = shape.positions.size() == base.positions.size();
        const bool has_normals =
            shape.normals.size() == shape.positions.size() && base.normals.size() == base.positions.size();
        if (!fits)
            imported.warn(fmt::format("a blend shape of '{}' does not fit its mesh, and is left out", node.name));
        std::size_t next = 0;
        for (const Part& part : node.parts) {
            Mesh& mesh = imported.meshes[part.mesh];
            MorphTarget& target = mesh.targets.emplace_back();
            for (std::size_t i = 0; i < mesh.positions.size() && fits; ++i, ++next) {
                target.positions.push_back(shape.positions[next] - (morph.relative ? vec3(0) : base.positions[next]));
                if (has_normals && !morph.relative) target.normals.push_back(shape.normals[next] - base.normals[next]);
            }
            drop_still_normals(target);
        }
    }
}

void drop_unplaced_meshes(Imported& imported) {
    std::vector<Mesh> placed;
    std::map<int, int> numbers;
    for (Node& node : imported.nodes) {
        for (Part& part : node.parts) {
            const auto [number, is_new] = numbers.try_emplace(part.mesh, int(placed.size()));
            if (is_new) placed.push_back(std::move(imported.meshes[part.mesh]));
            part.mesh = number->second;
        }
    }
    imported.meshes = std::move(placed);
}

}  // namespace

std::vector<const fbx::Object*> fbx_shapes(const Source& source, const aiNode& node) {
    std::vector<const fbx::Object*> channels;
    if (!source.notes.fbx || node.mNumMeshes == 0) return channels;
    const aiMesh& mesh = *source.scene.mMeshes[node.mMeshes[0]];
    for (const aiAnimMesh* shape : std::span(mesh.mAnimMeshes, mesh.mNumAnimMeshes))
        channels.push_back(&source.notes.fbx->named(shape->mName.C_Str()));
    return channels;
}

void import_deformers(const Source& source, const Hierarchy& hierarchy, Imported& imported) {
    for (int i = 0; i < int(hierarchy.nodes.size()); ++i) {
        const aiNode& from = *hierarchy.nodes[i];
        const auto morph = source.notes.morphs.find(from.mName.C_Str());
        if (morph != source.notes.morphs.end()) import_morph(from, morph->second, imported.nodes[i], imported);
        for (const fbx::Object* channel : fbx_shapes(source, from)) {
            const double percent = channel->number("DeformPercent", 0);
            const fbx::Record& stated = (*channel->record)["DeformPercent"];
            imported.nodes[i].morph_weights.push_back(float(stated.values.empty() ? percent : stated.at(0).number()) /
                                                      100);
        }
        import_skin(source, hierarchy, i, imported);
    }
    if (!source.notes.morphs.empty()) drop_unplaced_meshes(imported);
}

}  // namespace burnish::assimp
