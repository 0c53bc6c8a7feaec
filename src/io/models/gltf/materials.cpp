#include "io/models/gltf/materials.hpp"

#include <algorithm>
#include <climits>

#include "core/text.hpp"
#include "image/convert.hpp"
#include "scene/materials/layers.hpp"

namespace burnish::gltf {
namespace {

constexpr std::string_view specular_glossiness = "KHR_materials_pbrSpecularGlossiness";

// Of a dielectric with the default index of refraction.
constexpr float default_f0 = 0.04F;

Wrap wrap_mode(const Json& mode) {
    constexpr std::size_t clamp_to_edge = 33071;
    constexpr std::size_t mirrored_repeat = 33648;
    const std::size_t code = mode.whole(0);
    return code == clamp_to_edge ? Wrap::clamp : code == mirrored_repeat ? Wrap::mirror : Wrap::repeat;
}

void read_sampler(const Json& sampler, TextureMap& map) {
    constexpr std::size_t nearest = 9728;
    constexpr std::size_t linear = 9729;
    map.wrap_u = wrap_mode(sampler["wrapS"]);
    map.wrap_v = wrap_mode(sampler["wrapT"]);
    map.nearest = sampler["magFilter"].whole(0) == nearest;
    const std::size_t minify = sampler["minFilter"].whole(0);
    map.mipmaps = minify != nearest && minify != linear;
}

// Beside an extension's image, a texture's own is a fallback, and may be a mere stand-in. DDS has forms that are not
// read, so it comes last.
Json image_source(const Json& texture) {
    for (const Json& holder : {texture.extension("EXT_texture_webp"), texture.extension("EXT_texture_avif"),
                               texture.extension("KHR_texture_basisu"), texture}) {
        if (holder["source"]) return holder["source"];
    }
    return texture.extension("MSFT_texture_dds")["source"];
}

AlphaMode alpha_mode(const Json& mode) {
    return mode.text() == "MASK" ? AlphaMode::mask : mode.text() == "BLEND" ? AlphaMode::blend : AlphaMode::opaque;
}

void read_base_color(const Json& factor, Material& material) {
    const vec4 color = factor.vector(vec4(1));
    material.base_color = color;
    material.opacity = color.a;
}

Value read_parameter(const Json& extension, const Layer::Parameter& parameter) {
    const std::vector<std::string_view> keys = split(parameter.gltf_key, ',');
    const auto at = [&](std::size_t index) {
        Json value = extension;
        for (const std::string_view key : split(keys[index], '/')) value = value[key];
        return value;
    };
    const Value& fallback = parameter.field.default_value;
    if (const auto* pair = std::get_if<vec2>(&fallback)) return vec2(at(0).number(pair->x), at(1).number(pair->y));
    if (const auto* color = std::get_if<vec3>(&fallback)) return at(0).vector(*color);
    return at(0).number(std::get<float>(fallback));
}

Json converted_map(const Json& material, Slot slot) {
    return material.extension(converters_extension)["maps"][slot_info(slot).name];
}

// Each texel is decoded, scaled and biased, and encoded as its slot expects.
Image8 remap_texels(const Image8& image, vec4 scale, vec4 bias, bool from_srgb, bool to_srgb) {
    std::array<Rgba8, 256> table{};
    for (std::size_t level = 0; level < table.size(); ++level) {
        const float stored = float(level) / 255;
        const vec4 value =
            glm::clamp(vec4(vec3(from_srgb ? srgb_to_linear(stored) : stored), stored) * scale + bias, 0.0F, 1.0F);
        table[level] = Rgba8(vec4(to_srgb ? linear_to_srgb(vec3(value)) : vec3(value), value.a) * 255.0F + 0.5F);
    }
    return map_texels(image, [&](Rgba8 t) { return Rgba8(table[t.r].r, table[t.g].g, table[t.b].b, table[t.a].a); });
}

}  // namespace

UvPlacement read_placement(const Json& transform) {
    return {transform["offset"].vector(vec2(0)), transform["rotation"].number(0), transform["scale"].vector(vec2(1))};
}

std::vector<Slot> MaterialReader::slots_of(const Json& info) const {
    const auto found = slots_.find(info.path());
    return found == slots_.end() ? std::vector<Slot>() : found->second;
}

Material MaterialReader::read(const Json& json) {
    Material material = read_values(json);
    std::vector<int*> wanted;
    for (TextureMap& map : material.maps) {
        if (map) wanted.push_back(&map.uv_set);
    }
    bool all_fit = true;
    uv_sets_.push_back(fit_uv_sets(wanted, all_fit));
    if (!all_fit) document_.warn(too_many_uv_sets);
    return material;
}

Material MaterialReader::read_values(const Json& json) {
    Material material;
    material.name = json["name"].text();
    if (const Json older = json.extension(specular_glossiness)) {
        read_specular_glossiness(older, material);
    } else {
        read_metal_roughness(json["pbrMetallicRoughness"], material);
        read_dielectric(json, material);
    }
    material.alpha_mode = alpha_mode(json["alphaMode"]);
    if (material.alpha_mode == AlphaMode::opaque && json["alphaMode"].text("OPAQUE") != "OPAQUE") {
        document_.warn("an alphaMode that glTF lacks is read as OPAQUE");
    }
    material.alpha_cutoff = json["alphaCutoff"].number(0.5F);
    material.double_sided = json["doubleSided"].flag();
    material.unlit = bool(json.extension("KHR_materials_unlit"));
    if (material.unlit) return material;

    material.emission = json["emissiveFactor"].vector(vec3(0));
    material.emission_strength = json.extension("KHR_materials_emissive_strength")["emissiveStrength"].number(1);
    read_map(json["emissiveTexture"], material, Slot::emission);
    material.normal_strength = json["normalTexture"]["scale"].number(1);
    read_map(json["normalTexture"], material, Slot::normal);
    material.occlusion_strength = json["occlusionTexture"]["strength"].number(1);
    read_map(json["occlusionTexture"], material, Slot::occlusion);
    read_layers(json, material);
    for (std::size_t i = 0; i < slot_count; ++i) {
        const Json info = converted_map(json, Slot(i));
        read_map(info, material, Slot(i));
        if (info && slot_info(Slot(i)).is_scalar()) material.maps[i].channel = int(info["channel"].whole() % 4);
    }
    return material;
}

void MaterialReader::read_metal_roughness(const Json& json, Material& material) {
    read_base_color(json["baseColorFactor"], material);
    read_map(json["baseColorTexture"], material, Slot::base_color);
    material.roughness = json["roughnessFactor"].number(1);
    read_map(json["metallicRoughnessTexture"], material, Slot::roughness);
    material.metallic = json["metallicFactor"].number(1);
    read_map(json["metallicRoughnessTexture"], material, Slot::metallic);
}

// A dielectric whose f0 is free is the same BRDF, so nothing is lost to a guess at metalness.
void MaterialReader::read_specular_glossiness(const Json& json, Material& material) {
    read_base_color(json["diffuseFactor"], material);
    read_map(json["diffuseTexture"], material, Slot::base_color);
    material.specular_color = json["specularFactor"].vector(vec3(1)) / default_f0;
    read_map(json["specularGlossinessTexture"], material, Slot::specular_color);
    material.roughness = 1 - json["glossinessFactor"].number(1);
    read_map(json["specularGlossinessTexture"], material, Slot::roughness);
}

void MaterialReader::finish(const Json& json, Material& material) {
    for (std::size_t i = 0; i < slot_count; ++i) {
        const Json remap = converted_map(json, Slot(i))["remap"];
        if (!remap) continue;
        const vec4 scale = remap["scale"].vector(vec4(1));
        const vec4 bias = remap["bias"].vector(vec4(0));
        const bool from_srgb = remap["srgb"].flag();
        const bool to_srgb = slot_info(Slot(i)).srgb();
        images_.derive(material.maps[i], fmt::format("{} {}", remap.dump(), to_srgb),
                       [=](const Image8& image) { return remap_texels(image, scale, bias, from_srgb, to_srgb); });
        material.maps[i].source.clear();
    }

    TextureMap& map = material.map(Slot::roughness);
    if (!json.extension(specular_glossiness) || !map) return;
    const float gloss = saturate(1 - material.roughness);
    images_.derive(map, fmt::format("gloss {}", gloss), [gloss](Image8 image) {
        for (Rgba8& texel : image.texels) texel = Rgba8(vec4(vec3(255.5F - gloss * float(texel.a)), 255));
        return image;
    });
    map.channel = 0;
    map.source.clear();
    material.roughness = 1;
}

void MaterialReader::read_dielectric(const Json& json, Material& material) {
    const Json specular = json.extension("KHR_materials_specular");
    material.specular = specular["specularFactor"].number(1);
    read_map(specular["specularTexture"], material, Slot::specular);
    material.specular_color = specular["specularColorFactor"].vector(vec3(1));
    read_map(specular["specularColorTexture"], material, Slot::specular_color);

    material.ior = json.extension("KHR_materials_ior")["ior"].number(1.5F);
    if (material.ior != 0) return;
    // 0 stands for infinity, whose f0 is 1. The specular colour makes up what the highest index lacks of that.
    material.ior = float(find_field(material_fields(), "ior").max);
    material.specular_color /= square((material.ior - 1) / (material.ior + 1));
}

void MaterialReader::read_layers(const Json& json, Material& material) {
    for (const Layer& layer : material_layers()) {
        if (layer.gltf_extension.empty()) continue;
        const Json extension = json.extension(layer.gltf_extension);
        for (const Layer::Parameter& parameter : layer.parameters) {
            parameter.field.set(material, read_parameter(extension, parameter));
        }
        for (const Layer::Texture& texture : layer.textures)
            read_map(extension[texture.gltf_key], material, texture.slot);
    }
    material.anisotropy_rotation = std::fmod(material.anisotropy_rotation, 2 * pi);
}

void MaterialReader::read_map(const Json& info, Material& material, Slot slot) {
    if (!info) return;
    const Json texture = info["index"].item_of(document_["textures"]);
    const Json source = image_source(texture);
    if (!source) {
        document_.warn("a texture has no PNG, JPEG, WebP, AVIF, KTX2 or DDS image, and is left out");
        leave_out_map(material, slot);
        return;
    }
    TextureMap map = queue_image(source, slot);
    if (slot_info(slot).is_scalar()) map.channel = int(slot_info(slot).texels);
    if (texture["sampler"]) read_sampler(texture["sampler"].item_of(document_["samplers"]), map);

    const Json transform = info.extension("KHR_texture_transform");
    if (transform) map.transform = to_matrix(read_placement(transform));
    const std::size_t uv_set = transform["texCoord"].whole(info["texCoord"].whole(0));
    map.uv_set = int(std::min<std::size_t>(uv_set, INT_MAX));
    material.map(slot) = std::move(map);
    slots_[info.path()].push_back(slot);
}

TextureMap MaterialReader::queue_image(const Json& index, Slot slot) {
    TextureMap& map = queued_[index.index_in(document_["images"])];
    if (map) return map;
    const Json image = index.item_of(document_["images"]);
    const Json view = image["bufferView"];
    const auto bytes = view ? document_.view(view).bytes : document_.inline_data(image["uri"]);
    if (bytes) return map = images_.add_bytes(image.path(), *bytes, slot);
    const std::string file = document_.file_reference(image["uri"]);
    map =
        file.find("<UDIM>") == std::string::npos ? images_.add_file(file, slot) : images_.add_file_or_tiles(file, slot);
    return map;
}

}  // namespace burnish::gltf
