#include "content/materials.hpp"

#include <algorithm>

#include "core/files.hpp"
#include "core/resources.hpp"
#include "core/text.hpp"
#include "io/sources/sources.hpp"
#include "io/sources/typed_path.hpp"
#include "io/textures/texture_set.hpp"

namespace burnish {
namespace {

float ior_from_f0(float f0) {
    return (1 + std::sqrt(f0)) / (1 - std::sqrt(f0));
}

Material metal_preset(std::string name, vec3 f0, float roughness) {
    return {.name = std::move(name), .base_color = f0, .roughness = roughness, .metallic = 1};
}

// A transparent solid, which turns white light to `tint` over one unit.
Material clear_preset(std::string name, float f0, float roughness = 0, vec3 tint = vec3(1), float dispersion = 0) {
    return {.name = std::move(name),
            .base_color = vec3(1),
            .roughness = roughness,
            .ior = ior_from_f0(f0),
            .transmission = 1,
            .thickness = 1,
            .attenuation_distance = tint == vec3(1) ? 0.0F : 1.0F,
            .attenuation_color = tint,
            .dispersion = dispersion};
}

// Its distance is left at 0, which suits it to any size of model.
Material subsurface_preset(std::string name, vec3 color, float roughness, vec3 depths) {
    return {.name = std::move(name),
            .base_color = color,
            .roughness = roughness,
            .subsurface = 1,
            .subsurface_color = depths};
}

// The metal under each shading model that has a highlight.
void add_shading_variants(std::vector<Material>& presets, const Material& metal) {
    const auto add = [&](const char* suffix, const Shading& shading) -> Material& {
        Material& variant = presets.emplace_back(metal);
        variant.name += suffix;
        variant.own_shading = true;
        variant.shading = shading;
        return variant;
    };
    // The classic forms reflect no surroundings, so by tradition their metals have some diffuse colour instead.
    const auto add_classic = [&](const char* suffix, Model model) {
        Material& variant = add(suffix, {.model = model, .normalized = false});
        variant.metallic = 0;
        variant.base_color = 0.4F * metal.base_color * metal.base_color;
        variant.highlight_color = metal.base_color;
        variant.shininess = (model == Model::phong ? 4.0F : 16.0F) / square(metal.roughness);  // equally wide
    };
    add("-cook-torrance", {.distribution = Distribution::beckmann, .masking = Masking::cook_torrance});
    add("-phong", {.model = Model::phong});
    add_classic("-phong-classic", Model::phong);
    add("-blinn-phong", {.model = Model::blinn_phong});
    add_classic("-blinn-phong-classic", Model::blinn_phong);
    add("-ward", {.model = Model::ward}).anisotropy = 0.6F;
}

std::vector<Material> make_value_presets() {
    const Material gold = metal_preset("gold", {1.00F, 0.71F, 0.29F}, 0.25F);
    const Material copper = metal_preset("copper", {0.95F, 0.64F, 0.54F}, 0.3F);
    const Material iron = metal_preset("iron", {0.56F, 0.57F, 0.58F}, 0.4F);
    std::vector<Material> presets = {
        gold,
        metal_preset("silver", {0.95F, 0.93F, 0.88F}, 0.15F),
        copper,
        metal_preset("aluminium", {0.91F, 0.92F, 0.92F}, 0.35F),
        iron,
        metal_preset("chrome", {0.55F, 0.56F, 0.55F}, 0.03F),
        {.name = "brushed-steel",
         .base_color = {0.66F, 0.65F, 0.63F},
         .roughness = 0.25F,
         .metallic = 1,
         .anisotropy = 0.7F},

        {.name = "plastic", .base_color = {0.7F, 0.04F, 0.03F}, .roughness = 0.3F},
        {.name = "porcelain", .base_color = {0.85F, 0.84F, 0.8F}, .roughness = 0.08F},
        {.name = "clay", .base_color = {0.5F, 0.22F, 0.12F}, .roughness = 0.9F},
        {.name = "rubber", .base_color = vec3(0.025F), .roughness = 0.7F},
        {.name = "chalk", .base_color = vec3(1), .roughness = 1, .specular = 0},
        {.name = "car-paint",
         .base_color = {0.45F, 0.01F, 0.02F},
         .roughness = 0.4F,
         .metallic = 0.7F,
         .clearcoat = 1,
         .clearcoat_roughness = 0.03F},
        {.name = "velvet",
         .base_color = {0.09F, 0.004F, 0.025F},
         .roughness = 0.9F,
         .specular = 0.2F,
         .sheen_color = {0.85F, 0.2F, 0.35F},
         .sheen_roughness = 0.45F},
        {.name = "leaf",
         .base_color = {0.07F, 0.2F, 0.03F},
         .roughness = 0.45F,
         .double_sided = true,
         .diffuse_transmission = 0.4F,
         .diffuse_transmission_color = {0.3F, 0.6F, 0.04F}},
        subsurface_preset("wax", {0.92F, 0.7F, 0.42F}, 0.35F, {0.9F, 0.7F, 0.45F}),
        subsurface_preset("jade", {0.07F, 0.42F, 0.18F}, 0.12F, {0.7F, 1, 0.8F}),
        subsurface_preset("skin", {0.62F, 0.37F, 0.27F}, 0.48F, {0.45F, 0.17F, 0.1F}),

        clear_preset("water", 0.02F, 0, {0.85F, 0.96F, 0.98F}),
        clear_preset("glass", 0.04F, 0, {0.86F, 0.96F, 0.91F}),
        clear_preset("clear-glass", 0.04F),
        clear_preset("frosted-glass", 0.04F, 0.35F),
        clear_preset("ruby", 0.08F, 0, {0.85F, 0.06F, 0.14F}, 0.28F),
        clear_preset("diamond", 0.17F, 0, vec3(1), 0.36F),
        {.name = "soap-film",
         .base_color = vec3(1),
         .roughness = 0,
         .double_sided = true,
         .ior = 1,
         .transmission = 1,
         .iridescence = 1,
         .iridescence_ior = 1.33F,
         .iridescence_thickness = {200, 480}},
    };
    for (const Material& metal : {gold, copper, iron}) add_shading_variants(presets, metal);
    return presets;
}

const std::vector<Material>& value_presets() {
    static const std::vector<Material> presets = make_value_presets();
    return presets;
}

Path texture_set_folder() {
    return resource_folder() / "materials";
}

Material find_material(const std::string& name, const LoadContext& context) {
    for (const Material& preset : value_presets()) {
        if (preset.name == name) return preset;
    }
    const std::vector<std::string> names = material_presets();
    if (std::ranges::count(names, name) > 0) return load_texture_set(texture_set_folder() / name, context);

    if (is_source_folder(name)) return load_texture_set(name, context);
    for (const auto& [suffix, normals] : normal_suffixes) {
        if (!lower_case(name).ends_with(suffix)) continue;
        return load_texture_set(typed_input(name.substr(0, name.size() - suffix.size())), context, normals);
    }
    fail("'{}' is neither a material preset nor a texture folder{}", name, suggestion(name, names));
}

}  // namespace

std::vector<std::string> material_presets() {
    std::vector<std::string> names;
    for (const Material& preset : value_presets()) names.push_back(preset.name);
    for (const Path& set : list_folder(texture_set_folder())) {
        if (is_folder(set)) names.push_back(set.filename().string());
    }
    return names;
}

Material load_material(const std::string& name, const LoadContext& context) {
    Material material = find_material(name, context);
    material.source = name;
    return material;
}

void assign_material(Scene& scene, int node, Material material) {
    scene.materials.push_back(std::move(material));
    use_material(scene, node, int(scene.materials.size()) - 1);
}

}  // namespace burnish
