// Standard Surface, OpenPBR and Stingray PBS from Maya and Arnold, and 3ds Max's physical and PBR materials. Their
// properties have a vendor's prefix, and otherwise differ mostly in spelling.
#include <algorithm>
#include <optional>

#include "core/text.hpp"
#include "io/models/assimp/importer/fbx_file.hpp"

namespace burnish::fbx {
namespace {

// "Maya|baseColor" and "3dsMax|Parameters|base_color" are both "basecolor". Empty for a classic property.
std::string parameter_key(std::string_view property) {
    if (property.find('|') == std::string_view::npos) return {};
    std::string key = lower_case(property.substr(property.rfind('|') + 1));
    std::erase(key, '_');
    return key;
}

class Parameters {
public:
    explicit Parameters(const Object& material) {
        for (const Record& property : (*material.record)["Properties70"].children) {
            if (property.values.size() <= first_value || property.at(first_value).type == 'S') continue;
            const dvec3 value = material.vector(property.at(0).bytes, dvec3(0));
            values_.try_emplace(parameter_key(property.at(0).bytes),
                                property.values.size() > first_value + 2 ? value : dvec3(value.x));
        }
    }

    // The first of these that it has. `keys` are parted by spaces.
    std::optional<vec3> find(std::string_view keys) const {
        for (const std::string_view key : split(keys, ' ')) {
            if (const auto found = values_.find(key); found != values_.end()) return found->second;
        }
        return std::nullopt;
    }
    float number(std::string_view keys, float fallback) const { return find(keys).value_or(vec3(fallback)).g; }

private:
    std::map<std::string, vec3, std::less<>> values_;
};

// A property whose map Assimp reads, and the parameters that mean the same.
constexpr std::pair<std::string_view, std::string_view> map_parameters[] = {
    {"Maya|TEX_color_map", "basecolor basecolormap"},
    {"Maya|TEX_normal_map", "normalcamera bumpmap normmap normalmap"},
    {"Maya|TEX_metallic_map", "metalness basemetalness metalnessmap basemetalnessmap"},
    {"Maya|TEX_roughness_map", "specularroughness roughnessmap specularroughnessmap glossinessmap"},
    {"Maya|TEX_emissive_map", "emissioncolor emitcolormap emissioncolormap emissionmap"},
    {"TransparentColor", "opacity geometryopacity opacitymap cutoutmap alphamap"},
};

}  // namespace

void relink_maps(Object& material) {
    const Parameters parameters(material);
    for (const Link& link : material.sources) {
        const std::string key = parameter_key(link.property);
        if (key.empty() || !link.object->kind().ends_with("Texture")) continue;
        // Maya switches TEX_X by use_X, and 3ds Max X by X_on. Stingray also lists the maps of its own environment.
        const std::string toggle = key.starts_with("tex") ? "use" + key.substr(3) : key + "on";
        if (parameters.number(toggle, 1) == 0 || key.starts_with("texglobal") || key == "texbrdflut")
            link.record->omitted = true;
        for (const auto& [known, keys] : map_parameters) {
            if (std::ranges::count(split(keys, ' '), key) > 0) link.record->values.at(3).bytes = known;
        }
        // 3ds Max's normal maps come through a node that has no image of its own.
        const std::vector<Object*> inner = link.object->sources_of("Texture");
        if (link.object->kind() == "Texture" && !inner.empty())
            link.record->values.at(1) = inner.front()->record->at(0);
    }
}

void read_physical(const Object& material, ClassicMaterial& classic, Imported& imported) {
    const Parameters p(material);
    const std::optional<vec3> color = p.find("basecolor");
    if (!color) return;
    const bool gloss = p.number("roughnessinv useglossiness", 0) == 1;
    const float roughness = p.number("specularroughness roughness glossiness", Material().roughness);
    const float glow = p.number("emission emissionweight emissiveintensity emissionluminance", 1);
    const float glass = p.number("transmission transmissionweight transparency", 0);
    ClassicValues& values = classic.values;
    values = {
        .diffuse = glm::mix(*color * p.number("base baseweight", 1),
                            p.find("transmissioncolor transcolor").value_or(vec3(1)), glass),
        .emission = glow * p.find("emissioncolor emitcolor emissive").value_or(vec3(0)),
        .roughness = gloss ? 1 - roughness : roughness,
        .metallic = p.number("metalness basemetalness metallic", 0),
        .ior = p.number("specularior transior", Material().ior),
        .opacity = p.number("opacity geometryopacity", 1),
        .sheen = p.number("sheen fuzzweight", 0),
        .clearcoat = p.number("coat coatweight coating", 0),
        .clearcoat_roughness = p.number("coatroughness", 0),
        .anisotropy = p.number("specularanisotropy specularroughnessanisotropy", 0),
        .anisotropy_turns = p.number("specularrotation", 0),
        .transmission = glass,
    };
    std::erase_if(classic.maps, [&](const ClassicMap& map) { return map.mapping.slot == Slot::emission && glow == 0; });
    for (ClassicMap& map : classic.maps) {
        if (map.mapping.slot == Slot::roughness) map.mapping.gloss = gloss;
        if (map.mapping.slot == Slot::emission) values.emission = vec3(glow);  // a map replaces its colour
    }
    if (p.number("subsurface subsurfaceweight scattering", 0) > 0) imported.warn("subsurface scattering is left out");
    if (p.number("thinfilmweight thinfilmthickness", 0) > 0) imported.warn("thin films are left out");
    if (p.find("glossiness")) imported.warn("the specular colour of a specular-glossiness material is left out");
}

}  // namespace burnish::fbx
