#include "render/gpu/generated_shaders.hpp"

#include <cctype>
#include <cstring>

#include "render/gpu/lights.hpp"
#include "scene/materials/layers.hpp"

namespace burnish {
namespace {

std::string declare_enum(std::string_view prefix, const std::vector<std::string>& names) {
    std::string text;
    for (std::size_t i = 0; i < names.size(); ++i)
        text += fmt::format("const int {}_{} = {};\n", prefix, macro_name(names[i]), i);
    return text;
}

std::string declare_enums() {
    return declare_enum("VIEW", find_field(settings_fields(), "view").choices) +
           declare_enum("TONE_MAP", find_field(settings_fields(), "tonemap").choices) +
           declare_enum("DISTRIBUTION", find_field(shading_fields(), "distribution").choices) +
           declare_enum("MASKING", find_field(shading_fields(), "masking").choices) +
           declare_enum("LIGHT", find_field(light_fields(), "type").choices) +
           declare_enum("FALLOFF", find_field(light_fields(), "falloff").choices) +
           declare_enum("CONE", find_field(light_fields(), "cone").choices) +
           declare_enum("SHADOW", {shadow_projection_names.begin(), shadow_projection_names.end()});
}

// Calls visit(GLSL type, name, value, std140 alignment) for each of a material's numbers and switches.
template <class Visit>
void for_each_uniform(const Material& material, const Visit& visit) {
    for (const Field<Material>& field : material_fields()) {
        const Value value = field.get(material);
        if (const auto* on = std::get_if<bool>(&value)) visit("bool", field.name, int(*on), 4);
        if (const auto* number = std::get_if<float>(&value)) visit("float", field.name, *number, 4);
        if (const auto* pair = std::get_if<vec2>(&value)) visit("vec2", field.name, *pair, 8);
        if (const auto* color = std::get_if<vec3>(&value)) visit("vec3", field.name, *color, 16);
    }
}

std::string declare_material() {
    std::string text = fmt::format("const int MAP_LOOKUPS = {};\nlayout(std140) uniform Material {{\n", slot_count);
    for_each_uniform({}, [&](const char* type, const std::string& name, auto /*value*/, std::size_t /*alignment*/) {
        text += fmt::format("    {} {};\n", type, name);
    });
    text += "    mat3 map_transforms[MAP_LOOKUPS];\n} material;\n";

    // plan_material() defines these for what a material has.
    const auto otherwise = [&](const std::string& macro, const char* value) {
        text += fmt::format("#ifndef {0}\n#define {0} {1}\n#endif\n", macro, value);
    };
    for (std::size_t i = 0; i < slot_count; ++i) {
        const SlotInfo slot = slot_info(Slot(i));
        otherwise(macro_name(slot.name) + "_MAP", slot.is_scalar() ? "1.0" : "vec4(1.0)");
        otherwise("HAS_" + macro_name(slot.name) + "_MAP", "false");
    }
    for (const Layer& layer : material_layers()) otherwise(macro_name(layer.name) + "_LAYER", "false");
    otherwise(std::string(macros::ROUGH_GLASS.text), "false");
    return text;
}

}  // namespace

gl::ShaderTexts generate_shaders() {
    return {{"generated/enums.glsl", declare_enums()}, {"generated/material.glsl", declare_material()}};
}

std::vector<std::byte> pack_material(const Material& material, std::span<const mat3> map_transforms) {
    std::vector<std::byte> bytes;
    const auto append = [&](const char* /*type*/, std::string_view /*name*/, auto value, std::size_t alignment) {
        const std::size_t offset = (bytes.size() + alignment - 1) / alignment * alignment;
        bytes.resize(offset + sizeof(value));
        std::memcpy(&bytes[offset], &value, sizeof(value));
    };
    for_each_uniform(material, append);
    for (const mat3& transform : map_transforms) append("mat3", "map_transforms", glm::mat3x4(transform), 16);
    return bytes;
}

std::string macro_name(std::string_view name) {
    std::string macro(name);
    for (char& c : macro) c = c == '-' ? '_' : char(std::toupper(c));
    return macro;
}

}  // namespace burnish
