#include <assimp/material.h>

#include "io/models/assimp/importer/source.hpp"

namespace burnish::assimp {
namespace {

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

    // A factor of 1 is what Maya writes beside a black transparent colour, for a solid material.
    const float transparency = number_of(material, AI_MATKEY_TRANSPARENCYFACTOR).value_or(0);
    if (source.format == Format::fbx && values.opacity == 1 && transparency > 0 && transparency < 1) {
        values.opacity = 1 - transparency;
    }

    // Assimp derives a roughness from FBX's shininess by Blender's rule, which holds only for Blender's files.
    const bool blender_fbx = source.format == Format::fbx && source.from_blender();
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

// Later layers, and maps of reflection, displacement and whatever else has no slot.
void warn_of_other_maps(const Source& source, const aiMaterial& material, const ClassicMaterial& classic,
                        Imported& imported) {
    for (const aiMaterialProperty* property : std::span(material.mProperties, material.mNumProperties)) {
        const std::string_view key = property->mKey.C_Str();
        aiString path;
        if (key != _AI_MATKEY_TEXTURE_BASE && !key.ends_with("|file")) continue;
        material.Get(property->mKey.C_Str(), property->mSemantic, property->mIndex, path);
        const std::pair<const aiTexture*, int> embedded = source.scene.GetEmbeddedTextureAndIndex(path.C_Str());
        const std::string name = to_text(embedded.first ? embedded.first->mFilename : path);
        const auto is_it = [&](const ClassicMap& map) {
            return name.starts_with(map.reference) || (embedded.first && map.mapping.embedded == embedded.second);
        };
        if (!name.empty() && std::ranges::none_of(classic.maps, is_it))
            imported.warn(
                fmt::format("texture '{}' is left out: it is a later layer, or a kind of map that is not read", name));
    }
}

ClassicMaterial import_material(const Source& source, const aiMaterial& material, Imported& imported) {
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
    ClassicMaterial classic{.name = untagged(name), .generator = source.generator};
    if (classic.name != AI_DEFAULT_MATERIAL_NAME) classic.values = import_values(source, material);

    for (const auto& [type, slot] : slots) {
        aiString path;
        unsigned uv_set = 0;
        aiTextureMapMode modes[3] = {};
        if (material.GetTexture(type, 0, &path, nullptr, &uv_set, nullptr, nullptr, modes) != AI_SUCCESS) continue;
        if (path.length == 0) continue;
        const std::string names = to_text(path);  // X3D lists files to try in turn, and Assimp leaves their quotes in
        classic.maps.push_back({names.substr(0, names.find("\"\"")),
                                {.slot = slot,
                                 .gloss = type == aiTextureType_SHININESS && !source.from_blender(),
                                 .embedded = source.scene.GetEmbeddedTextureAndIndex(path.C_Str()).second,
                                 .uv_set = int(uv_set < AI_MAX_NUMBER_OF_TEXTURECOORDS ? uv_set : 0),
                                 .transform = import_uv_transform(material, type),
                                 .wrap_u = import_wrap(modes[0]),
                                 .wrap_v = import_wrap(modes[1])}});
    }
    warn_of_other_maps(source, material, classic, imported);
    if (source.notes.fbx) fbx::read_physical(source.notes.fbx->named(name.C_Str()), classic, imported);
    for (const ClassicMap& map : classic.maps) {
        if (map.mapping.slot == Slot::base_color)
            classic.values.diffuse.reset();  // in these formats a texture replaces it
    }
    if (classic.values.opacity <= 0) {
        imported.warn("a wholly clear material is drawn solid, as exporters disagree on which end is which");
        classic.values.opacity = 1;
    }
    return classic;
}

}  // namespace

std::vector<UvSets> import_materials(const Source& source, Imported& imported) {
    std::vector<UvSets> uv_sets;
    bool all_fit = true;
    for (const aiMaterial* material : std::span(source.scene.mMaterials, source.scene.mNumMaterials)) {
        imported.materials.push_back(import_material(source, *material, imported));
        std::vector<int*> wanted;
        for (ClassicMap& map : imported.materials.back().maps) wanted.push_back(&map.mapping.uv_set);
        uv_sets.push_back(fit_uv_sets(wanted, all_fit));
    }
    if (!all_fit) imported.warn(too_many_uv_sets);
    for (const aiTexture* texture : std::span(source.scene.mTextures, source.scene.mNumTextures)) {
        const bool encoded = texture->mHeight == 0;
        imported.images.emplace_back(reinterpret_cast<const char*>(texture->pcData), encoded ? texture->mWidth : 0);
    }
    return uv_sets;
}

}  // namespace burnish::assimp
