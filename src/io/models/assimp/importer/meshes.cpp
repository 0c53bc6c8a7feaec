#include "image/color.hpp"
#include "io/models/assimp/importer/source.hpp"
#include "io/models/formats.hpp"
#include "io/models/geometry.hpp"

namespace burnish::assimp {
namespace {

// A mesh keeps only its elements of the highest dimension; one with none is a point cloud.
void import_faces(const aiMesh& from, Mesh& mesh, Imported& imported) {
    const std::span faces(from.mFaces, from.mFaces ? from.mNumFaces : 0);
    unsigned most_corners = 0;
    for (const aiFace& face : faces) most_corners = std::max(most_corners, face.mNumIndices);
    mesh.topology = most_corners > 2 ? Topology::triangles : most_corners == 2 ? Topology::lines : Topology::points;
    for (unsigned i = 0; i < from.mNumVertices && mesh.topology == Topology::points; ++i) mesh.indices.push_back(i);

    std::vector<dvec3> points;
    std::vector<std::uint32_t> corners;
    for (const aiFace& face : faces) {
        const std::span indices(face.mIndices, face.mNumIndices);
        if (indices.size() < corner_count(mesh.topology)) imported.warn("lines and points among faces are left out");
        points.clear();
        for (const unsigned index : indices) {
            if (index >= from.mNumVertices) fail("a face uses vertex {}, but there are {}", index, from.mNumVertices);
            points.emplace_back(mesh.positions[index]);
        }
        if (most_corners == 2 && indices.size() == 2) mesh.indices.insert(mesh.indices.end(), {indices[0], indices[1]});
        triangulate_polygon(points, corners);
        for (const std::uint32_t corner : corners) mesh.indices.push_back(indices[corner]);
    }
    check_triangle_limit(mesh.triangle_count());
}

void import_colors(const aiMesh& from, Mesh& mesh, Imported& imported) {
    const std::span colors(from.mColors[0], from.mColors[0] ? from.mNumVertices : 0);
    for (const aiColor4D& c : colors) mesh.colors.emplace_back(srgb_to_linear(vec3(c.r, c.g, c.b)), 1);
    if (std::ranges::any_of(colors, [](const aiColor4D& c) { return c.a > 0 && c.a < 1; }))
        imported.warn("the alpha of its vertex colours is left out");
    if (!colors.empty() && std::ranges::all_of(mesh.colors, [](vec4 color) { return vec3(color) == vec3(0); })) {
        imported.warn("vertex colours that are all black are taken to be unused");
        mesh.colors.clear();
    }
}

// Assimp gives whole shapes.
MorphTarget import_target(const aiMesh& from, const aiAnimMesh& shape) {
    MorphTarget target;
    for (unsigned i = 0; i < from.mNumVertices; ++i) {
        target.positions.push_back(to_vec3(shape.mVertices[i]) - to_vec3(from.mVertices[i]));
        if (!from.mNormals || !shape.mNormals) continue;
        target.normals.push_back(to_vec3(shape.mNormals[i]) - to_vec3(from.mNormals[i]));
    }
    drop_still_normals(target);
    return target;
}

Mesh import_mesh(const aiMesh& from, UvSets sets, Imported& imported) {
    Mesh mesh;
    for (unsigned i = 0; i < from.mNumVertices; ++i) {
        mesh.positions.push_back(to_vec3(from.mVertices[i]));
        if (from.mNormals) mesh.normals.push_back(to_vec3(from.mNormals[i]));
        for (int set = 0; set < 2; ++set) {
            if (from.HasTextureCoords(sets[set]))
                mesh.uvs[set].push_back(flip_v(to_vec3(from.mTextureCoords[sets[set]][i])));
        }
    }
    import_colors(from, mesh, imported);
    import_faces(from, mesh, imported);
    for (const aiAnimMesh* shape : std::span(from.mAnimMeshes, from.mNumAnimMeshes)) {
        const bool fits = shape->mVertices && shape->mNumVertices == from.mNumVertices;
        if (!fits)
            imported.warn(
                fmt::format("blend shape '{}' does not fit its mesh, and is left out", untagged(shape->mName)));
        mesh.targets.push_back(fits ? import_target(from, *shape) : MorphTarget());
    }
    return mesh;
}

}  // namespace

void drop_still_normals(MorphTarget& target) {
    constexpr float rounding = 1e-3F;
    if (std::ranges::all_of(target.normals, [](vec3 offset) { return glm::length(offset) < rounding; }))
        target.normals = {};
}

void import_meshes(const Source& source, const std::vector<UvSets>& uv_sets, Imported& imported) {
    for (const aiMesh* mesh : std::span(source.scene.mMeshes, source.scene.mNumMeshes)) {
        if (mesh->mMaterialIndex >= source.scene.mNumMaterials) fail("a mesh has a material that is missing");
        imported.meshes.push_back(import_mesh(*mesh, uv_sets[mesh->mMaterialIndex], imported));
    }
}

}  // namespace burnish::assimp
