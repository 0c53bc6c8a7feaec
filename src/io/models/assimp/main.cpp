// burnish-import, the helper program that runs Assimp. It alone links to that library.
#include <assimp/MemoryIOWrapper.h>
#include <assimp/commonMetaData.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <assimp/Importer.hpp>

#include "core/bytes.hpp"
#include "core/text.hpp"
#include "image/color.hpp"
#include "io/models/assimp/imported.hpp"
#include "io/models/assimp/isolation.hpp"
#include "io/models/formats.hpp"
#include "io/models/geometry.hpp"

namespace burnish::assimp {
namespace {

// Assimp opens nothing itself: each file comes from the parent process, once.
class ParentFileSystem : public Assimp::IOSystem {
public:
    explicit ParentFileSystem(const FileSource& source) : source_(source) {}

    bool Exists(const char* name) const override { return fetch(name).has_value(); }
    char getOsSeparator() const override { return '/'; }
    void Close(Assimp::IOStream* stream) override { delete stream; }
    Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
        const std::optional<std::string>& bytes = fetch(name);
        return bytes ? new Assimp::MemoryIOStream(unsigned_bytes(*bytes), bytes->size()) : nullptr;
    }

private:
    const std::optional<std::string>& fetch(const std::string& name) const {
        const auto [entry, is_new] = files_.try_emplace(name);
        if (is_new) entry->second = source_(name);
        return entry->second;
    }

    const FileSource& source_;
    mutable std::map<std::string, std::optional<std::string>> files_;
};

// What decides how a file's values are to be taken.
struct Source {
    const aiScene& scene;
    bool is_fbx;
    bool lacks_materials;  // STL or PLY, whose materials Assimp makes up
    bool from_blender;
};

vec3 to_vec3(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

std::string to_text(const aiString& text) {
    return decode_text(text.C_Str());
}

template <class T>
T metadata(const aiScene& scene, const char* key, T fallback) {
    if (scene.mMetaData) scene.mMetaData->Get(key, fallback);
    return fallback;
}

// From an FBX file's own axes and units.
dmat4 fbx_to_world(const aiScene& scene) {
    const double centimetres = metadata(scene, "UnitScaleFactor", metadata(scene, "UnitScaleFactor", 1.0F) * 1.0);
    const char* axes[] = {"CoordAxis", "UpAxis", "FrontAxis"};
    glm::dmat3 matrix(0);
    for (int row = 0; row < 3; ++row) {
        const int sign = metadata(scene, (std::string(axes[row]) + "Sign").c_str(), 1);
        matrix[std::clamp(metadata(scene, axes[row], row), 0, 2)][row] = sign < 0 ? -1 : 1;
    }
    return {(glm::determinant(matrix) == 0 ? glm::dmat3(1) : matrix) * (centimetres > 0 ? centimetres / 100 : 0.01)};
}

dmat4 to_dmat4(const aiMatrix4x4& m) {
    const dmat4 matrix(m.a1, m.b1, m.c1, 0, m.a2, m.b2, m.c2, 0, m.a3, m.b3, m.c3, 0, m.a4, m.b4, m.c4, 1);
    return std::isfinite(glm::length(matrix * dvec4(1))) ? matrix : dmat4(1);
}

// A child of the camera's node, turned to look along -Z.
ImportedNode import_camera(const Source& source, const aiCamera& camera, int parent) {
    // An FBX camera looks along its node's +X; Assimp's versions disagree on what its own vectors mean.
    const vec3 back = -unit_or(source.is_fbx ? vec3(1, 0, 0) : to_vec3(camera.mLookAt), vec3(0, 0, -1));
    const vec3 up = source.is_fbx ? vec3(0, 1, 0) : to_vec3(camera.mUp);
    const vec3 right = unit_or(glm::cross(up, back), frame_about(back)[0]);
    const float aspect = camera.mAspect > 0 ? camera.mAspect : 1;
    const float fov = glm::degrees(2 * std::atan(std::tan(camera.mHorizontalFOV / 2) / aspect));
    return {.name = to_text(camera.mName),
            .parent = parent,
            .matrix = dmat4(mat3(right, glm::cross(back, right), back)),
            .camera_fov = fov > 0 ? fov : Camera().fov};
}

std::vector<ImportedNode> import_nodes(const Source& source) {
    std::vector<ImportedNode> nodes;
    std::map<std::string, int> named;
    std::vector<std::tuple<const aiNode*, int, int>> pending = {{source.scene.mRootNode, -1, 1}};
    while (!pending.empty()) {
        const auto [node, parent, depth] = pending.back();
        pending.pop_back();
        check_depth_limit(depth);
        const int index = int(nodes.size());
        nodes.push_back({to_text(node->mName), parent, to_dmat4(node->mTransformation),
                         std::vector<int>(node->mMeshes, node->mMeshes + node->mNumMeshes)});
        named.try_emplace(nodes.back().name, index);
        for (unsigned i = node->mNumChildren; i-- > 0;) pending.emplace_back(node->mChildren[i], index, depth + 1);
    }
    if (source.is_fbx) nodes.front().matrix = fbx_to_world(source.scene);
    for (const aiCamera* camera : std::span(source.scene.mCameras, source.scene.mNumCameras)) {
        nodes.push_back(import_camera(source, *camera, named[to_text(camera->mName)]));
    }
    return nodes;
}

// A mesh keeps only its elements of the highest dimension; one with none is a point cloud.
void import_faces(const aiMesh& from, Mesh& mesh) {
    const std::span faces(from.mFaces, from.mFaces ? from.mNumFaces : 0);
    unsigned most_corners = 0;
    for (const aiFace& face : faces) most_corners = std::max(most_corners, face.mNumIndices);
    mesh.topology = most_corners > 2 ? Topology::triangles : most_corners == 2 ? Topology::lines : Topology::points;
    for (unsigned i = 0; i < from.mNumVertices && mesh.topology == Topology::points; ++i) mesh.indices.push_back(i);

    std::vector<dvec3> points;
    std::vector<std::uint32_t> corners;
    for (const aiFace& face : faces) {
        const std::span indices(face.mIndices, face.mNumIndices);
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

ImportedMesh import_mesh(const aiMesh& from, bool trust_normals) {
    Mesh mesh;
    for (unsigned i = 0; i < from.mNumVertices; ++i) {
        mesh.positions.push_back(to_vec3(from.mVertices[i]));
        if (from.mNormals && trust_normals) mesh.normals.push_back(to_vec3(from.mNormals[i]));
        for (int set = 0; set < 2; ++set) {
            if (from.mTextureCoords[set]) mesh.uvs[set].push_back(flip_v(to_vec3(from.mTextureCoords[set][i])));
        }
        if (!from.mColors[0]) continue;
        const aiColor4D& color = from.mColors[0][i];
        mesh.colors.emplace_back(srgb_to_linear(vec3(color.r, color.g, color.b)), 1);
    }
    import_faces(from, mesh);
    return {int(from.mMaterialIndex), std::move(mesh)};
}

// Assimp's keys are macros that stand for three arguments.
std::optional<float> number_of(const aiMaterial& material, const char* key, unsigned type, unsigned index) {
    ai_real value = 0;
    return material.Get(key, type, index, value) == AI_SUCCESS ? std::optional<float>(value) : std::nullopt;
}

std::optional<vec3> color_of(const aiMaterial& material, const char* key, unsigned type, unsigned index) {
    aiColor3D c;
    return material.Get(key, type, index, c) == AI_SUCCESS ? std::optional(vec3(c.r, c.g, c.b)) : std::nullopt;
}

ClassicValues import_values(const Source& source, const aiMaterial& material) {
    ClassicValues values{
        .diffuse = color_of(material, AI_MATKEY_BASE_COLOR),
        .specular = color_of(material, AI_MATKEY_COLOR_SPECULAR),
        .emission = color_of(material, AI_MATKEY_COLOR_EMISSIVE),
        .shininess = number_of(material, AI_MATKEY_SHININESS),
        .metallic = number_of(material, AI_MATKEY_METALLIC_FACTOR),
        .opacity = number_of(material, AI_MATKEY_OPACITY).value_or(1),
    };
    if (!values.diffuse) values.diffuse = color_of(material, AI_MATKEY_COLOR_DIFFUSE);
    if (values.opacity <= 0) values.opacity = 1;  // exporters disagree on which end is solid; none means "invisible"

    // Assimp derives a roughness from FBX's shininess by Blender's rule, which holds only for Blender's files.
    const bool blender_fbx = source.is_fbx && source.from_blender;
    if (blender_fbx || values.metallic) values.roughness = number_of(material, AI_MATKEY_ROUGHNESS_FACTOR);
    if (blender_fbx) values.metallic = number_of(material, AI_MATKEY_REFLECTIVITY);
    return values;
}

Wrap import_wrap(aiTextureMapMode mode) {
    if (mode == aiTextureMapMode_Wrap) return Wrap::repeat;
    return mode == aiTextureMapMode_Mirror ? Wrap::mirror : Wrap::clamp;
}

mat3 import_uv_transform(const aiMaterial& material, aiTextureType type) {
    aiUVTransform uv;
    material.Get(AI_MATKEY_UVTRANSFORM(type, 0), uv);
    const float c = std::cos(uv.mRotation);
    const float s = std::sin(uv.mRotation);
    const mat3 about_middle(vec3(c, s, 0), vec3(-s, c, 0), vec3(1 - c + s, 1 - c - s, 2) / 2.0F);
    return mat3(vec3(uv.mScaling.x, 0, 0), vec3(0, uv.mScaling.y, 0), vec3(uv.mTranslation.x, uv.mTranslation.y, 1)) *
           about_middle;
}

ClassicMaterial import_material(const Source& source, const aiMaterial& material) {
    constexpr std::pair<aiTextureType, Slot> slots[] = {
        {aiTextureType_BASE_COLOR, Slot::base_color},
        {aiTextureType_DIFFUSE, Slot::base_color},
        {aiTextureType_NORMAL_CAMERA, Slot::normal},
        {aiTextureType_NORMALS, Slot::normal},
        {aiTextureType_HEIGHT, Slot::normal},
        {aiTextureType_DIFFUSE_ROUGHNESS, Slot::roughness},
        {aiTextureType_SHININESS, Slot::roughness},
        {aiTextureType_METALNESS, Slot::metallic},
        {aiTextureType_EMISSION_COLOR, Slot::emission},
        {aiTextureType_EMISSIVE, Slot::emission},
        {aiTextureType_OPACITY, Slot::opacity},
        {aiTextureType_AMBIENT_OCCLUSION, Slot::occlusion},
        {aiTextureType_SPECULAR, Slot::highlight_color},
    };
    aiString name;
    material.Get(AI_MATKEY_NAME, name);
    ClassicMaterial classic{.name = to_text(name)};
    if (!source.lacks_materials && classic.name != AI_DEFAULT_MATERIAL_NAME)
        classic.values = import_values(source, material);

    for (const auto& [type, slot] : slots) {
        aiString path;
        unsigned uv_set = 0;
        aiTextureMapMode modes[3] = {};
        if (material.GetTexture(type, 0, &path, nullptr, &uv_set, nullptr, nullptr, modes) != AI_SUCCESS) continue;
        if (path.length == 0) continue;
        if (slot == Slot::base_color) classic.values.diffuse.reset();  // in these formats a texture replaces it
        classic.maps.push_back({to_text(path),
                                {.slot = slot,
                                 .gloss = type == aiTextureType_SHININESS && !source.from_blender,
                                 .embedded = source.scene.GetEmbeddedTextureAndIndex(path.C_Str()).second,
                                 .uv_set = uv_set == 1 ? 1 : 0,
                                 .transform = import_uv_transform(material, type),
                                 .wrap_u = import_wrap(modes[0]),
                                 .wrap_v = import_wrap(modes[1])}});
    }
    return classic;
}

std::string import_packed(const std::string& name, const FileSource& files) {
    const std::string extension = Path(name).extension();
    Assimp::Importer importer;
    importer.SetIOHandler(new ParentFileSystem(files));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, false);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
    const aiScene* scene = importer.ReadFile(name, aiProcess_GenUVCoords);  // for projected textures
    if (!scene || !scene->mRootNode) fail("cannot be read: {}", trim(decode_text(importer.GetErrorString())));

    const std::string generator = to_text(metadata(*scene, AI_METADATA_SOURCE_GENERATOR, aiString()));
    const Source source{*scene, extension == ".fbx", extension == ".stl" || extension == ".ply",
                        generator.find("Blender") != std::string::npos};
    Imported imported{.nodes = import_nodes(source)};
    for (const aiMaterial* material : std::span(scene->mMaterials, scene->mNumMaterials)) {
        imported.materials.push_back(import_material(source, *material));
    }
    for (const aiMesh* mesh : std::span(scene->mMeshes, scene->mNumMeshes)) {
        imported.meshes.push_back(import_mesh(*mesh, extension != ".stl"));  // STL's normals are often rubbish
    }
    for (const aiTexture* texture : std::span(scene->mTextures, scene->mNumTextures)) {
        const bool encoded = texture->mHeight == 0;
        imported.images.emplace_back(reinterpret_cast<const char*>(texture->pcData), encoded ? texture->mWidth : 0);
    }
    return pack(std::move(imported));
}

}  // namespace
}  // namespace burnish::assimp

int main(int argc, char** argv) {
    return burnish::serve_isolated(argc, argv, burnish::assimp::import_packed);
}
