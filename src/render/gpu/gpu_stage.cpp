#include "render/gpu/gpu_stage.hpp"

#include <algorithm>
#include <set>

namespace burnish {
namespace {

// What the surface shader needs besides a material's maps: three for the environment, two for shadows, one for
// reflections, and four for screen-space light or for see-through surfaces.
constexpr int reserved_texture_units = 10;

}  // namespace

void GpuStage::update(const std::shared_ptr<const Stage>& stage, const Monitor& monitor) {
    if (stage == stage_) return;
    stage_ = nullptr;  // if an upload fails, the next frame tries again

    std::set<const Mesh*> used;
    for (const Instance& instance : stage->instances) used.insert(instance.mesh.get());
    std::erase_if(meshes_, [&](const auto& entry) { return !used.contains(entry.first); });
    drawables_.clear();
    mirrors_.clear();
    for (const Instance& instance : stage->instances) {
        drawables_.push_back({&meshes_.try_emplace(instance.mesh.get(), instance.mesh).first->second});
    }

    plan_looks(*stage, monitor);
    std::vector<const Material*> materials;
    materials.reserve(looks_.size());
    for (const Look& look : looks_) materials.push_back(&look.material);
    images_.update(materials);
    note_casters(*stage);
    stage_ = stage;
}

void GpuStage::assign_mirrors(std::span<const Bounds> mirrors) {
    if (std::ranges::equal(mirrors, mirrors_)) return;
    mirrors_.assign(mirrors.begin(), mirrors.end());
    for (std::size_t i = 0; i < drawables_.size(); ++i) {
        const auto found = std::ranges::find(mirrors_, stage_->instances[i].bounds);
        drawables_[i].mirror = found == mirrors_.end() ? -1 : int(found - mirrors_.begin());
    }
}

void GpuStage::plan_looks(const Stage& stage, const Monitor& monitor) {
    const int units = gl::get_integer(GL_MAX_TEXTURE_IMAGE_UNITS) - reserved_texture_units;
    std::map<std::pair<Defines, std::string>, int> variants;
    const auto add_look = [&](Material material, bool colors) {
        MaterialPlan plan = plan_material(material, units);
        if (colors) plan.defines["VERTEX_COLORS"] = "1";
        if (plan.dropped_maps > 0) {
            monitor.warn("material '{}': this GPU has no room for {} of its maps", material.name, plan.dropped_maps);
        }
        std::string shading;
        for (const Field<Shading>& field : shading_fields()) {
            if (material.own_shading) shading += format_value(field, field.get(material.shading)) + "\n";
        }
        const int variant = variants.try_emplace({plan.defines, shading}, int(variants.size())).first->second;
        looks_.push_back({std::move(material), std::move(plan), variant});
        return int(looks_.size()) - 1;
    };

    looks_.clear();
    // All opaque materials are alike to a depth pass, which can so draw more of them at once.
    const int solid[] = {add_look({}, false), add_look({.double_sided = true}, false)};
    std::map<std::tuple<int, bool, bool>, std::pair<int, int>> known;
    for (std::size_t i = 0; i < drawables_.size(); ++i) {
        const Instance& instance = stage.instances[i];
        const bool colors = !instance.mesh->colors.empty();
        const bool no_normals = instance.mesh->normals.empty();
        const auto [entry, fresh] = known.try_emplace({instance.material, colors, no_normals});
        if (fresh) {
            Material material = stage.materials[instance.material];
            material.unlit = material.unlit || no_normals;
            const bool opaque = material.alpha_mode == AlphaMode::opaque;
            const int depth_look = opaque ? solid[material.double_sided] : add_look(coverage_of(material), colors);
            entry->second = {add_look(std::move(material), colors), depth_look};
        }
        std::tie(drawables_[i].look, drawables_[i].depth_look) = entry->second;
    }
}

void GpuStage::note_casters(const Stage& stage) {
    Casters casters;
    std::map<int, int> numbers;
    for (std::size_t i = 0; i < drawables_.size(); ++i) {
        const Instance& instance = stage.instances[i];
        if (!casts_shadow(instance, stage.materials[instance.material])) continue;
        const auto [entry, fresh] = numbers.try_emplace(drawables_[i].depth_look, int(numbers.size()));
        if (fresh) casters.coverages.push_back(looks_[entry->first].material);
        casters.instances.emplace_back(instance.mesh, instance.transform, entry->second);
    }
    if (casters != casters_) ++casters_version_;
    casters_ = std::move(casters);
}

}  // namespace burnish
