#include "render/gpu/gpu_material.hpp"

#include <algorithm>
#include <optional>

#include "gl/device.hpp"
#include "render/gpu/generated_shaders.hpp"
#include "scene/materials/layers.hpp"

namespace burnish {
namespace {

constexpr std::string_view material_block = "Material";

// Without anisotropic filtering, a pixel's longer side picks the mip. At a typical slant of 60 degrees that side is
// twice the other, and this is the mip whose texel has the pixel's area.
constexpr float isotropic_lod_bias = -0.5F;

// The most textures that the surface shader reads besides a material's maps. A test counts them.
int reserved_units(const Material& material) {
    constexpr int always = 5;  // irradiance, prefiltered, BRDF table, shadow tests and depths
    constexpr int screen_light = 5;
    const int tints = int(!is_glass(material));
    constexpr int slices = 2;
    constexpr int behind_glass = 3;  // colour, depth and sky; or what was traced through it
    const int volume = int(reads_irradiance_volume(material));
    return always + tints + volume + int(has_sheen(material)) + (is_see_through(material) ? slices : screen_light) +
           (is_glass(material) ? behind_glass : 0);
}

AlphaTest alpha_test_of(const Material& material, Slot slot) {
    const bool holds_alpha = slot == (material.map(Slot::opacity) ? Slot::opacity : Slot::base_color);
    if (material.alpha_mode != AlphaMode::mask || !holds_alpha || material.alpha_cutoff >= material.opacity) return {};
    return {slot == Slot::opacity ? material.map(slot).channel : 3,
            int(std::ceil(255 * material.alpha_cutoff / material.opacity))};
}

MapUnit unit_for(const Material& material, Slot slot) {
    const TextureMap& map = material.map(slot);
    return {{.images = {map.image},
             .srgb = slot_info(slot).srgb(),
             .holds_coverage =
                 slot == Slot::base_color && material.alpha_mode != AlphaMode::opaque && !material.map(Slot::opacity),
             .alpha_test = alpha_test_of(material, slot)},
            {map.wrap_u, map.wrap_v, map.nearest ? gl::Filter::nearest : gl::Filter::linear, map.mipmaps}};
}

bool are_sampled_alike(const MapUnit& a, const MapUnit& b) {
    return a.stack.srgb == b.stack.srgb && a.stack.holds_coverage == b.stack.holds_coverage &&
           a.stack.alpha_test == b.stack.alpha_test && a.sampler == b.sampler;
}

// The unit and the layer that hold the one image of `wanted`.
std::optional<ivec2> find_image(const std::vector<MapUnit>& units, const MapUnit& wanted) {
    for (std::size_t i = 0; i < units.size(); ++i) {
        const auto& images = units[i].stack.images;
        const auto found = std::ranges::find(images, wanted.stack.images.front());
        if (are_sampled_alike(units[i], wanted) && found != images.end()) return ivec2(i, found - images.begin());
    }
    return std::nullopt;
}

// Makes one array of the two units that would gain the fewest texels by it. False if no two can share a sampler.
bool merge_two_units(std::vector<MapUnit>& units) {
    const auto texels = [](const ImageStack& stack) {
        return double(stack.size().x) * stack.size().y * double(stack.images.size());
    };
    std::optional<std::tuple<double, std::size_t, std::size_t>> best;
    const auto joined = [&](std::size_t a, std::size_t b) {
        ImageStack stack = units[a].stack;
        stack.wrap = {units[a].sampler.wrap_u, units[a].sampler.wrap_v};
        stack.images.insert(stack.images.end(), units[b].stack.images.begin(), units[b].stack.images.end());
        return stack;
    };
    for (std::size_t b = 0; b < units.size(); ++b) {
        for (std::size_t a = 0; a < b; ++a) {
            const std::tuple merger(texels(joined(a, b)) - texels(units[a].stack) - texels(units[b].stack), a, b);
            if (are_sampled_alike(units[a], units[b]) && (!best || merger < *best)) best = merger;
        }
    }
    if (!best) return false;
    const auto [gain, a, b] = *best;
    units[a].stack = joined(a, b);
    units.erase(units.begin() + std::ptrdiff_t(b));
    return true;
}

void assign_units(MaterialPlan& plan, const Material& material) {
    for (std::size_t slot = 0; slot < slot_count; ++slot) {
        const MapUnit unit = unit_for(material, Slot(slot));
        if (material.maps[slot] && !find_image(plan.units, unit)) plan.units.push_back(unit);
    }
    const int room = glm::max(gl::limits().texture_units - reserved_units(material), 0);
    while (std::ssize(plan.units) > room) {
        if (merge_two_units(plan.units)) continue;
        plan.dropped_images += int(plan.units.back().stack.images.size());
        plan.units.pop_back();
    }
    // The shader numbers the plain textures and the arrays apart.
    std::stable_partition(plan.units.begin(), plan.units.end(),
                          [](const MapUnit& unit) { return unit.stack.images.size() == 1; });
}

int count_plain_units(const MaterialPlan& plan) {
    return int(std::ranges::count(plan.units, 1, [](const MapUnit& unit) { return std::ssize(unit.stack.images); }));
}

// Slots share a lookup where they can, as when roughness and metalness are packed together. Gives their transforms,
// if any has one.
std::vector<mat3> define_lookups(MaterialPlan& plan, const Material& material) {
    const int plain = count_plain_units(plan);
    const mat3 tiling{material.tiling.x, 0, 0, 0, material.tiling.y, 0, 0, 0, 1};
    std::vector<std::tuple<ivec2, int, mat3>> lookups;
    std::vector<mat3> transforms;
    std::string reads;
    for (std::size_t i = 0; i < slot_count; ++i) {
        const TextureMap& map = material.maps[i];
        const std::optional<ivec2> place = map ? find_image(plan.units, unit_for(material, Slot(i))) : std::nullopt;
        if (!place) continue;
        const std::tuple lookup(*place, map.uv_set == 1 ? 1 : 0, map.transform);
        const auto index = std::ranges::find(lookups, lookup) - lookups.begin();
        if (index == std::ssize(lookups)) {
            lookups.push_back(lookup);
            transforms.push_back(map.transform * tiling);
            const std::string start = fmt::format("{}, vertex_uv{}", index, std::get<int>(lookup));
            reads += place->x < plain ? fmt::format("READ_MAP({}, {}) ", start, place->x)
                                      : fmt::format("READ_LAYER({}, {}, {}) ", start, place->x - plain, place->y);
        }
        const SlotInfo slot = slot_info(Slot(i));
        const std::string macro = macro_name(slot.name) + "_MAP";
        plan.program.defines[macro] =
            fmt::format("map_texels[{}]{}", index, slot.is_scalar() ? fmt::format("[{}]", map.channel) : "");
        plan.program.defines["HAS_" + macro] = "true";
    }
    if (plain > 0) plan.program.define(macros::MAP_COUNT, plain);
    if (std::ssize(plan.units) > plain) plan.program.define(macros::MAP_ARRAY_COUNT, int(plan.units.size()) - plain);
    if (!reads.empty()) plan.program.define(macros::READ_MAPS, reads);
    if (std::ranges::all_of(transforms, [](const mat3& transform) { return transform == mat3(1); })) transforms.clear();
    plan.program.define_if(!transforms.empty(), macros::MAP_TRANSFORMS);
    return transforms;
}

}  // namespace

bool has_layers(const Material& material) {
    return !material.unlit &&
           std::ranges::any_of(material_layers(), [&](const Layer& layer) { return layer.is_in(material); });
}

Material coverage_of(const Material& material) {
    Material coverage{.double_sided = material.double_sided};
    if (!has_holes(material)) return coverage;
    coverage.alpha_mode = material.alpha_mode;
    constexpr float all_but_opaque = 0.95F;
    coverage.alpha_cutoff = material.alpha_mode == AlphaMode::mask ? material.alpha_cutoff : all_but_opaque;
    coverage.opacity = material.opacity;
    coverage.tiling = material.tiling;
    for (const Slot slot : {Slot::base_color, Slot::opacity}) coverage.map(slot) = material.map(slot);
    return coverage;
}

Material lobe_of(const Material& material) {
    Material lobe = coverage_of(material);
    const bool coated = material.clearcoat > 0 && !is_glass(material);
    lobe.tiling = material.tiling;
    lobe.roughness = coated ? material.clearcoat_roughness : material.roughness;
    lobe.metallic = coated ? 0 : material.metallic;
    if (!coated) lobe.map(Slot::metallic) = material.map(Slot::metallic);
    lobe.normal_strength = coated ? material.clearcoat_normal_strength : material.normal_strength;
    lobe.flip_normal_green = !coated && material.flip_normal_green;
    lobe.map(Slot::roughness) = material.map(coated ? Slot::clearcoat_roughness : Slot::roughness);
    lobe.map(Slot::normal) = material.map(coated ? Slot::clearcoat_normal : Slot::normal);
    return lobe;
}

MaterialPlan plan_material(const Material& material) {
    MaterialPlan plan;
    assign_units(plan, material);
    const std::vector<mat3> transforms = define_lookups(plan, material);
    plan.uniforms = pack_material(material, transforms);
    for (const Layer& layer : material_layers()) {
        if (!material.unlit && layer.is_in(material)) plan.program.defines[macro_name(layer.name) + "_LAYER"] = "true";
    }
    if (is_rough_glass(material)) plan.program.define(macros::ROUGH_GLASS, "true");
    plan.program.define_if(material.alpha_mode == AlphaMode::mask, macros::ALPHA_MASK)
        .define_if(material.alpha_mode == AlphaMode::blend, macros::ALPHA_BLEND)
        .define_if(material.unlit, macros::UNLIT)
        .define_if(reads_irradiance_volume(material), macros::READS_IRRADIANCE_VOLUME)
        .define_if(
            !plan.units.empty() && std::ranges::none_of(plan.units, &gl::SamplerSpec::mipmapped, &MapUnit::sampler),
            macros::CENTROID_UVS)
        .define_if(is_glass(material) && has_volume(material), macros::SOLID_GLASS);
    return plan;
}

void bind_material(const gl::Program& program, const MaterialPlan& plan, GpuImages& images, int anisotropic_filtering) {
    program.set_block(material_block, plan.uniforms);
    const int plain = count_plain_units(plan);
    for (int i = 0; i < int(plan.units.size()); ++i) {
        gl::SamplerSpec sampler = plan.units[i].sampler;
        if (sampler.magnify == gl::Filter::linear) sampler.anisotropy = anisotropic_filtering;
        if (sampler.mipmapped && anisotropic_filtering == 1) sampler.lod_bias = isotropic_lod_bias;
        program.set(i < plain ? samplers::maps : samplers::map_arrays, images.texture(plan.units[i].stack),
                    images.sampler(sampler), i < plain ? i : i - plain);
    }
}

}  // namespace burnish
