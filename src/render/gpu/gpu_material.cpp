#include "render/gpu/gpu_material.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "render/frame.hpp"
#include "trace/layers/dispersion.hpp"

namespace burnish {
namespace {

bool is_vector_map(Slot slot) {
    return slot_info(slot).srgb || slot == Slot::normal || slot == Slot::clearcoat_normal || slot == Slot::anisotropy;
}

std::string map_macro(Slot slot) {
    return macro_name(slot_info(slot).name) + "_MAP";
}

// Whether two slots are one lookup, as when roughness and metalness are packed together.
bool share_lookup(const Material& material, Slot a, Slot b) {
    const auto lookup = [&](Slot slot) {
        const TextureMap& m = material.map(slot);
        return std::tuple(m.image.get(), m.uv_set, m.transform, m.wrap_u, m.wrap_v, m.nearest, slot_info(slot).srgb);
    };
    return lookup(a) == lookup(b);
}

void plan_maps(MaterialPlan& plan, const Material& material, int texture_units) {
    for (std::size_t i = 0; i < slot_count; ++i) {
        const auto slot = Slot(i);
        const TextureMap& map = material.map(slot);
        if (!map) continue;
        const auto shared =
            std::ranges::find_if(plan.units, [&](Slot other) { return share_lookup(material, slot, other); });
        const auto unit = shared - plan.units.begin();
        if (unit >= texture_units) {
            ++plan.dropped_maps;
            continue;
        }
        if (shared == plan.units.end()) plan.units.push_back(slot);
        const std::string channel = is_vector_map(slot) ? "" : fmt::format("[{}]", map.channel);
        plan.defines[map_macro(slot)] =
            fmt::format("READ_MAP({}, vertex_uv{}){}", unit, map.uv_set == 1 ? 1 : 0, channel);
        plan.defines["HAS_" + map_macro(slot)] = "1";
    }
    if (!plan.units.empty()) plan.defines["MAP_COUNT"] = std::to_string(plan.units.size());
}

// A material with any layer gets all their files, and a true or false for each.
void plan_layers(MaterialPlan& plan, const Material& material) {
    const std::pair<const char*, bool> layers[] = {
        {"CLEARCOAT", material.clearcoat > 0},     {"SHEEN", has_sheen(material)},
        {"TRANSMISSION", is_glass(material)},      {"ROUGH_GLASS", is_rough_glass(material)},
        {"VOLUME", has_volume(material)},          {"DISPERSION", disperses(material)},
        {"IRIDESCENCE", material.iridescence > 0}, {"ANISOTROPY", material.anisotropy > 0},
    };
    if (material.unlit || std::ranges::none_of(layers, [](const auto& layer) { return layer.second; })) return;
    plan.defines["LAYERS"] = "surface/layers/stack.glsl";
    plan.defines["READ_LAYERS"] = "surface/layers/read_layers.glsl";
    for (const auto& [name, on] : layers) plan.defines[name] = on ? "true" : "false";
}

}  // namespace

Material coverage_of(const Material& material) {
    Material coverage{.double_sided = material.double_sided};
    if (material.alpha_mode == AlphaMode::opaque) return coverage;
    coverage.alpha_mode = AlphaMode::mask;
    if (material.alpha_mode == AlphaMode::mask) coverage.alpha_cutoff = material.alpha_cutoff;
    coverage.opacity = material.opacity;
    coverage.tiling = material.tiling;
    for (const Slot slot : {Slot::base_color, Slot::opacity}) coverage.map(slot) = material.map(slot);
    return coverage;
}

MaterialPlan plan_material(const Material& material, int texture_units) {
    MaterialPlan plan;
    // The sheen has a table, and glass reads more pictures than any opaque surface.
    plan_maps(plan, material, texture_units - int(has_sheen(material)) - int(is_glass(material)));
    plan_layers(plan, material);
    if (material.map(Slot::normal)) plan.defines["NORMAL_GREEN"] = material.flip_normal_green ? "-1.0" : "1.0";
    const std::pair<const char*, bool> switches[] = {
        {"ALPHA_MASK", material.alpha_mode == AlphaMode::mask},
        {"ALPHA_BLEND", material.alpha_mode == AlphaMode::blend},
        {"UNLIT", material.unlit},
        {"GLASS", is_glass(material)},
        {"SOLID_GLASS", is_glass(material) && has_volume(material)},
    };
    for (const auto& [name, on] : switches) {
        if (on) plan.defines[name] = "1";
    }
    return plan;
}

void specialize(gl::ProgramSpec& spec, const Defines& defines) {
    spec.defines.insert(defines.begin(), defines.end());
    for (std::size_t i = 0; i < slot_count; ++i) {
        spec.defines.emplace(map_macro(Slot(i)), is_vector_map(Slot(i)) ? "vec4(1.0)" : "1.0");
    }
}

MaterialBinder::MaterialBinder(const gl::Program& program) : program_(&program) {
    for (const Field<Material>& field : material_fields()) {
        if (program.has("material." + field.name)) fields_.emplace_back("material." + field.name, &field);
    }
}

void MaterialBinder::bind(const Material& material, const MaterialPlan& plan, GpuImages& images) const {
    for (const auto& [name, field] : fields_) {
        const Value value = field->get(material);
        if (const auto* number = std::get_if<float>(&value)) program_->set(name, *number);
        if (const auto* pair = std::get_if<vec2>(&value)) program_->set(name, *pair);
        if (const auto* color = std::get_if<vec3>(&value)) program_->set(name, *color);
    }
    const mat3 tiling{material.tiling.x, 0, 0, 0, material.tiling.y, 0, 0, 0, 1};
    for (std::size_t unit = 0; unit < plan.units.size(); ++unit) {
        const TextureMap& map = material.map(plan.units[unit]);
        program_->set(fmt::format("maps[{}]", unit), images.texture(map, plan.units[unit]), images.sampler(map));
        program_->set(fmt::format("map_transforms[{}]", unit), map.transform * tiling);
    }
}

}  // namespace burnish
