#include "io/models/classic_material.hpp"

#include <algorithm>
#include <map>

#include "image/convert.hpp"
#include "io/models/guesses.hpp"

namespace burnish {
namespace {

constexpr int alpha_channel = 3;
constexpr float default_sheen_roughness = 0.5F;  // MTL has no value for it

// GGX's lobe is as wide as Blinn-Phong's where the exponent is 2 / alpha² - 2 (Walter et al. 2007).
float roughness_of_shininess(float exponent) {
    return std::pow(2 / (std::max(exponent, 0.0F) + 2), 0.25F);
}

const ClassicMap* map_for(const ClassicMaterial& classic, Slot slot) {
    const auto found = std::ranges::find(classic.maps, slot, [](const ClassicMap& map) { return map.mapping.slot; });
    return found == classic.maps.end() ? nullptr : &*found;
}

Material queue_maps(const ClassicMaterial& classic, const std::vector<std::string>& embedded, ImageQueue& images) {
    const mat3 flip(vec3(1, 0, 0), vec3(0, -1, 0), vec3(0, 1, 1));
    Material material{.name = classic.name, .double_sided = true};
    for (const auto& [reference, mapping] : classic.maps) {
        TextureMap& map = material.map(mapping.slot);
        if (map) continue;
        map = mapping.embedded < 0 ? images.add_file_or_tiles(reference, mapping.slot)
                                   : images.add_bytes(fmt::format("image {}", mapping.embedded),
                                                      embedded.at(mapping.embedded), mapping.slot);
        map.channel = std::max(mapping.channel, 0);
        map.uv_set = mapping.uv_set;
        map.transform = flip * mapping.transform * flip;
        map.wrap_u = mapping.wrap_u;
        map.wrap_v = mapping.wrap_v;
    }
    return material;
}

// A map multiplies its value, but exporters leave the value black, or out, where a map stands in for it.
vec3 color_factor(const TextureMap& map, std::optional<vec3> color, vec3 fallback) {
    return map && color.value_or(vec3(0)) == vec3(0) ? vec3(1) : color.value_or(fallback);
}

void convert_highlight(const ClassicValues& values, Material& material) {
    const TextureMap& map = material.map(Slot::highlight_color);
    material.highlight_color = color_factor(map, values.specular, material.highlight_color);
    material.shininess = values.shininess.value_or(0);
    if (values.shininess) material.roughness = roughness_of_shininess(*values.shininess);
    if (values.roughness || values.metallic) return;

    // Exporters write 0.5 for an ordinary dielectric, so that much gives the whole of its reflection.
    const float peak = max_component(material.highlight_color);
    material.specular = saturate(2 * peak);
    if (peak > 0) material.specular_color = material.highlight_color / peak;
    material.map(Slot::specular_color) = map;
}

void convert_values(const ClassicValues& values, Material& material) {
    material.base_color = color_factor(material.map(Slot::base_color), values.diffuse, material.base_color);
    material.emission = color_factor(material.map(Slot::emission), values.emission, vec3(0));
    material.ambient_color = color_factor(material.map(Slot::ambient_color), values.ambient, vec3(1));
    material.sheen_color = vec3(material.map(Slot::sheen_color) && values.sheen == 0 ? 1 : values.sheen);
    convert_highlight(values, material);
    material.roughness = material.map(Slot::roughness) ? 1 : values.roughness.value_or(material.roughness);
    material.metallic = material.map(Slot::metallic) ? 1 : values.metallic.value_or(0);
    if (values.ior.value_or(1) > 1) material.ior = values.ior.value_or(1);  // 1 is what is written for "unset"
    material.opacity = values.opacity;
    material.transmission = values.transmission;
    material.normal_strength = values.bump_strength;
    material.sheen_roughness = values.sheen > 0 || material.map(Slot::sheen_color) ? default_sheen_roughness : 0;
    material.clearcoat = values.clearcoat;
    material.clearcoat_roughness = values.clearcoat_roughness;
    material.anisotropy = values.anisotropy;
    material.anisotropy_rotation = 2 * pi * glm::fract(values.anisotropy_turns);
}

// Reducing an image blurs its edges, so this asks the whole of it.
bool is_cutout_map(const TextureMap& map, int channel) {
    if (is_cutout(*map.image, channel)) return true;
    return map.full && is_cutout(map.full->decode(0), channel);
}

// These formats do not say what a colour map's alpha means, and games keep gloss there, or nothing.
bool color_alpha_cuts_out(const TextureMap& map, const std::string& name, const Monitor& monitor) {
    constexpr int solid = 240;  // and above, as compression leaves 255
    const auto& texels = map.image->texels;
    if (std::ranges::all_of(texels, [](Rgba8 texel) { return texel.a >= solid; })) return false;
    const bool shows = std::ranges::any_of(texels, [](Rgba8 texel) { return texel.a >= 128; });
    if (shows && is_cutout_map(map, alpha_channel)) return true;
    monitor.warn("{}: its alpha is no cut-out and is not used; for transparency, make it the opacity map too", name);
    return false;
}

void cut_out_by_color(std::vector<Material>& materials, const Monitor& monitor) {
    std::map<const Image8*, bool> cuts_out;
    for (Material& material : materials) {
        const TextureMap& map = material.map(Slot::base_color);
        if (!map || material.alpha_mode != AlphaMode::opaque) continue;
        const std::string name = map.source.empty() ? fmt::format("the colour map of '{}'", material.name) : map.source;
        const auto [known, is_new] = cuts_out.try_emplace(map.image.get());
        if (is_new) known->second = color_alpha_cuts_out(map, name, monitor);
        if (known->second) material.alpha_mode = AlphaMode::mask;
    }
}

void convert_opacity(const ClassicMaterial& classic, Material& material) {
    TextureMap& map = material.map(Slot::opacity);
    if (map && map_for(classic, Slot::opacity)->mapping.channel < 0 && !is_opaque(*map.image)) {
        map.channel = alpha_channel;
    }
    if (map && material.opacity == 0) material.opacity = 1;
    if (map) material.alpha_mode = is_cutout_map(map, map.channel) ? AlphaMode::mask : AlphaMode::blend;
    if (material.opacity < 1) material.alpha_mode = AlphaMode::blend;

    // The base colour's alpha counts already; where that is solid, its colours are no mask.
    if (map && map.image == material.map(Slot::base_color).image) map = {};
}

void convert_images(const ClassicMaterial& classic, Material& material, ImageQueue& images) {
    TextureMap& bump = material.map(Slot::normal);
    if (bump && is_grey(*bump.image)) images.derive_normals(bump);
    TextureMap& roughness = material.map(Slot::roughness);
    if (roughness && map_for(classic, Slot::roughness)->mapping.gloss) images.derive(roughness, "rough", invert_colors);
}

}  // namespace

std::vector<Material> convert_classic_materials(const std::vector<ClassicMaterial>& classics,
                                                const std::vector<std::string>& embedded_images, ImageQueue& images,
                                                const std::vector<ImageQueue::Job>& other_jobs) {
    std::vector<Material> materials;
    materials.reserve(classics.size());
    for (const ClassicMaterial& classic : classics) materials.push_back(queue_maps(classic, embedded_images, images));
    images.decode(materials, other_jobs);
    for (std::size_t i = 0; i < materials.size(); ++i) {
        convert_values(classics[i].values, materials[i]);
        if (classics[i].values.diffuse) guess_display_color(classics[i].generator, materials[i]);
        convert_opacity(classics[i], materials[i]);
        convert_images(classics[i], materials[i], images);
    }
    cut_out_by_color(materials, images.monitor());
    return materials;
}

}  // namespace burnish
