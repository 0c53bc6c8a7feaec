#include "io/models/gltf/pointer.hpp"

#include <algorithm>
#include <charconv>
#include <span>

#include "core/text.hpp"
#include "scene/materials/layers.hpp"

namespace burnish::gltf {
namespace {

using Target = Channel::Target;
using Bindings = std::optional<std::vector<Binding>>;

struct Property {
    std::string_view path;
    const char* field;
    int width = 1;
    float factor = 1;
};

constexpr float degrees_per_radian = 180 / pi;

// Besides the base colour and those of the layers.
constexpr Property material_properties[] = {
    {"alphaCutoff", "alpha_cutoff"},
    {"emissiveFactor", "emission", 3},
    {"normalTexture/scale", "normal_strength"},
    {"occlusionTexture/strength", "occlusion_strength"},
    {"pbrMetallicRoughness/metallicFactor", "metallic"},
    {"pbrMetallicRoughness/roughnessFactor", "roughness"},
    {"extensions/KHR_materials_emissive_strength/emissiveStrength", "emission_strength"},
    {"extensions/KHR_materials_ior/ior", "ior"},
    {"extensions/KHR_materials_specular/specularFactor", "specular"},
    {"extensions/KHR_materials_specular/specularColorFactor", "specular_color", 3},
};

constexpr Property light_properties[] = {
    {"color", "color", 3},
    {"intensity", "intensity"},
    {"range", "range"},
    {"spot/innerConeAngle", "inner_angle", 1, degrees_per_radian},
    {"spot/outerConeAngle", "outer_angle", 1, degrees_per_radian},
};

constexpr Property camera_properties[] = {
    {"perspective/yfov", "fov", 1, degrees_per_radian},
    {"perspective/znear", "near"},
    {"perspective/zfar", "far"},
    {"orthographic/ymag", "half_height"},
    {"orthographic/znear", "near"},
    {"orthographic/zfar", "far"},
};

// Takes `start` and an index into `list` off the pointer, with the slash after them.
std::optional<int> take_item(std::string_view& pointer, std::string_view start, const Json& list) {
    if (!pointer.starts_with(start)) return std::nullopt;
    const std::string_view rest = pointer.substr(start.size());
    const std::string_view digits = rest.substr(0, rest.find('/'));
    std::size_t index = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), index);
    if (error != std::errc() || end != digits.data() + digits.size() || index >= list.size()) return std::nullopt;
    pointer = rest.substr(std::min(digits.size() + 1, rest.size()));
    return int(index);
}

Bindings bind_node(const Document& document, const Json& json, int node, std::string_view path) {
    if (node < 0) return std::vector<Binding>();
    const auto bind = [&](Target target, int width) {
        return std::vector{Binding{{.node = node, .target = target}, width}};
    };
    if (path == "translation") return bind(Target::translation, 3);
    if (path == "rotation") return bind(Target::rotation, 4);
    if (path == "scale") return bind(Target::scale, 3);
    if (path == "weights") return bind(Target::weights, 0);
    if (path == "extensions/KHR_node_visibility/visible") return bind(Target::visibility, 1);
    if (!json["mesh"]) return std::nullopt;
    const Json targets = json["mesh"].item_of(document["meshes"])["primitives"].at(0)["targets"];
    const std::optional<int> weight = take_item(path, "weights/", targets);
    if (!weight || !path.empty()) return std::nullopt;
    return std::vector{Binding{{.node = node, .target = Target::weights, .component = *weight}}};
}

Bindings bind_held(Target target, std::span<const Property> properties, const std::map<int, std::vector<int>>& holders,
                   int index, std::string_view path) {
    const auto property = std::ranges::find(properties, path, &Property::path);
    if (property == properties.end()) return std::nullopt;
    std::vector<Binding> bindings;
    if (!holders.contains(index)) return bindings;
    for (const int node : holders.at(index)) {
        bindings.push_back({.channel = {.node = node, .target = target, .field = property->field},
                            .width = property->width,
                            .factor = property->factor});
    }
    return bindings;
}

Bindings bind_map(Document& document, int material, std::string_view path, const MaterialReader& materials) {
    constexpr std::string_view middle = "/extensions/KHR_texture_transform/";
    const std::size_t at = path.find(middle);
    if (at == std::string_view::npos) return std::nullopt;
    const std::string_view key = path.substr(at + middle.size());
    if (key != "offset" && key != "rotation" && key != "scale") return std::nullopt;
    const Target target = key == "offset"  ? Target::map_offset
                          : key == "scale" ? Target::map_scale
                                           : Target::map_rotation;

    Json info = document["materials"].at(material);
    for (const std::string_view step : split(path.substr(0, at), '/')) info = info.is_object() ? info[step] : Json();
    std::vector<Binding> bindings;
    for (const Slot slot : materials.slots_of(info)) {
        const UvPlacement rest = read_placement(info.extension("KHR_texture_transform"));
        bindings.push_back(
            {{.target = target, .material = material, .slot = slot, .placement = rest}, key == "rotation" ? 1 : 2});
        if (key == "rotation" && slot_info(slot).texels == Texels::vector) {
            document.warn("an animation turns a normal or anisotropy map, but not the directions that it holds");
        }
    }
    return bindings.empty() ? Bindings() : bindings;
}

Bindings bind_material(Document& document, int material, std::string_view path, const MaterialReader& materials) {
    const auto bind = [&](const std::string& field, int width, int component = -1) {
        return Binding{{.target = Target::material, .component = component, .field = field, .material = material},
                       width};
    };
    const bool is_glossy = bool(document["materials"].at(material).extension("KHR_materials_pbrSpecularGlossiness"));
    if (is_glossy && path.starts_with("pbrMetallicRoughness/")) return std::nullopt;
    if (path == "pbrMetallicRoughness/baseColorFactor") {
        return std::vector{Binding{bind("base_color", 4).channel, 4, 0, 3},
                           Binding{bind("opacity", 4).channel, 4, 3, 1}};
    }
    for (const Property& property : material_properties) {
        if (path == property.path) return std::vector{bind(property.field, property.width)};
    }
    for (const Layer& layer : material_layers()) {
        for (const Layer::Parameter& parameter : layer.parameters) {
            const std::vector<std::string_view> keys = split(parameter.gltf_key, ',');
            const int width = std::holds_alternative<vec3>(parameter.field.default_value) ? 3 : 1;
            for (int i = 0; i < std::ssize(keys); ++i) {
                if (path != fmt::format("extensions/{}/{}", layer.gltf_extension, keys[i])) continue;
                return std::vector{bind(parameter.field.name, width, keys.size() > 1 ? i : -1)};
            }
        }
    }
    return bind_map(document, material, path, materials);
}

}  // namespace

Bindings bind_pointer(Document& document, std::string_view pointer, const Animatable& animatable) {
    if (const auto node = take_item(pointer, "/nodes/", document["nodes"])) {
        return bind_node(document, document["nodes"].at(*node), animatable.nodes[*node], pointer);
    }
    if (const auto material = take_item(pointer, "/materials/", document["materials"])) {
        return bind_material(document, *material, pointer, animatable.materials);
    }
    if (const auto camera = take_item(pointer, "/cameras/", document["cameras"])) {
        return bind_held(Target::camera, camera_properties, animatable.cameras, *camera, pointer);
    }
    const Json lights = document.root().extension("KHR_lights_punctual")["lights"];
    if (const auto light = take_item(pointer, "/extensions/KHR_lights_punctual/lights/", lights)) {
        return bind_held(Target::light, light_properties, animatable.lights, *light, pointer);
    }
    return std::nullopt;
}

}  // namespace burnish::gltf
