#include "content/named_edits.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "content/materials.hpp"
#include "core/text.hpp"
#include "io/sources/sources.hpp"
#include "io/sources/typed_path.hpp"
#include "scene/settings/typed_values.hpp"

namespace burnish {
namespace {

[[noreturn]] void fail_unknown_name(std::string_view kinds, const std::string& name, std::vector<std::string> names) {
    std::erase(names, "");
    const std::string hint = suggestion(name, names);
    fail("the input has no {} '{}'{}", kinds, name, hint.empty() ? "; 'burnish info' lists the names" : hint);
}

std::vector<std::string> object_and_material_names(const Scene& scene) {
    std::vector<std::string> names = object_names(scene);
    for (const Material& material : scene.materials) names.push_back(material.name);
    return names;
}

// Calls visit(part, whether it is in an object of that name) for every part.
template <class Visit>
void for_each_part(Scene& scene, const std::string& object, const Visit& visit) {
    std::vector<bool> inside;
    for (Node& node : scene.nodes) {
        inside.push_back(node.name == object || (node.parent >= 0 && inside[node.parent]));
        for (Part& part : node.parts) visit(part, inside.back() || part.alias == object);
    }
}

std::optional<vec3> as_color(const std::string& text) {
    const std::string source = typed_name_or_input(text, material_presets());
    if (std::ranges::count(material_presets(), source) > 0 || is_source_folder(source)) return std::nullopt;
    const bool has_numbers = text.find_first_not_of("0123456789+-.,; ") == std::string::npos;
    if (!has_numbers && !text.starts_with('#') && !parse_web_color(text, 1)) return std::nullopt;
    return std::get<vec3>(parse_value(find_field(material_fields(), "base_color"), text));
}

void recolor(Material& material, vec3 color) {
    material.base_color = color;
    TextureMap map = std::exchange(material.map(Slot::base_color), {});
    if (!map || material.alpha_mode == AlphaMode::opaque || material.map(Slot::opacity)) return;
    map.channel = 3;  // a cut-out keeps its shape
    material.map(Slot::opacity) = std::move(map);
}

// A material that is also worn elsewhere is copied first.
void recolor_object(Scene& scene, const std::string& object, vec3 color) {
    std::set<int> shared;
    for_each_part(scene, object, [&](const Part& part, bool chosen) {
        if (!chosen) for_each_material_of(part, [&](int material) { shared.insert(material); });
    });
    std::map<int, int> copies;
    for_each_part(scene, object, [&](Part& part, bool chosen) {
        if (!chosen) return;
        bool is_shared = false;
        for_each_material_of(part, [&](int material) { is_shared |= shared.contains(material); });
        if (is_shared) {
            const auto [copy, is_new] = copies.try_emplace(part.material, int(scene.materials.size()));
            if (is_new) scene.materials.push_back(Material(scene.materials[part.material]));
            give_material(part, copy->second);
        }
        for_each_material_of(part, [&](int material) { recolor(scene.materials[material], color); });
    });
}

// It keeps its name, by which later options know it.
void replace_material(Material& material, Material replacement) {
    replacement.name = material.name;
    keep_sides(replacement, material);
    material = std::move(replacement);
}

// A name or a folder may hold an equals sign of its own.
std::size_t find_separator(const std::string& text, const std::vector<std::string>& names) {
    if (is_source_folder(typed_input(text))) return std::string::npos;
    for (std::size_t at = text.find('='); at != std::string::npos; at = text.find('=', at + 1)) {
        if (at > 0 && std::ranges::count(names, text.substr(0, at)) > 0) return at;
    }
    const std::size_t first = text.find('=');
    if (first != std::string::npos) fail_unknown_name("object or material named", text.substr(0, first), names);
    return first;
}

}  // namespace

std::vector<std::string> object_names(const Scene& scene) {
    std::vector<std::string> names;
    std::set<std::string_view> seen{""};
    const auto add = [&](const std::string& name) {
        if (seen.insert(name).second) names.push_back(name);
    };
    for (const Node& node : scene.nodes) {
        add(node.name);
        for (const Part& part : node.parts) add(part.alias);
    }
    return names;
}

void apply_material(Scene& scene, const std::string& text, const LoadContext& context) {
    const std::size_t separator = find_separator(text, object_and_material_names(scene));
    const std::string name = separator == std::string::npos ? "" : text.substr(0, separator);
    const std::string value = text.substr(separator + 1);
    const bool is_object = std::ranges::count(object_names(scene), name) > 0;

    if (const std::optional<vec3> color = as_color(value)) {
        if (is_object) return recolor_object(scene, name, *color);
        for (Material& material : scene.materials) {
            if (name.empty() || material.name == name) recolor(material, *color);
        }
        return;
    }
    const Material loaded = load_material(typed_name_or_input(value, material_presets()), context);
    if (name.empty()) return assign_material(scene, -1, loaded);
    if (is_object) {
        scene.materials.push_back(loaded);
        return for_each_part(scene, name, [&](Part& part, bool chosen) {
            if (chosen) give_material(part, int(scene.materials.size()) - 1);
        });
    }
    for (Material& material : scene.materials) {
        if (material.name == name) replace_material(material, loaded);
    }
}

void hide_named(Scene& scene, const std::string& name) {
    std::vector<std::string> names = object_and_material_names(scene);
    for (const Light& light : scene.lights) names.push_back(light.name);
    if (std::ranges::count(names, name) == 0) fail_unknown_name("object, material or light named", name, names);

    for (Light& light : scene.lights) light.enabled &= light.name != name;
    for (Node& node : scene.nodes) {
        node.visible &= node.name != name;
        for (Part& part : node.parts) {
            part.hidden |= part.alias == name;
            for_each_material_of(part, [&](int material) { part.hidden |= scene.materials[material].name == name; });
        }
    }
}

}  // namespace burnish
