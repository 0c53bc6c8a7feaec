#include "render/gpu/gpu_stage.hpp"

#include <algorithm>
#include <set>

namespace burnish {

void GpuStage::update(const std::shared_ptr<const Stage>& stage, const Monitor& monitor) {
    if (stage == stage_) return;
    stage_ = nullptr;  // if an upload fails, the next frame tries again

    std::set<const Mesh*> used;
    for (const Instance& instance : stage->instances) used.insert(instance.mesh.get());
    std::erase_if(meshes_, [&](const auto& entry) { return !used.contains(entry.first); });
    drawables_.clear();
    for (const Instance& instance : stage->instances) {
        drawables_.push_back({&meshes_.try_emplace(instance.mesh.get(), instance.mesh).first->second});
    }

    plan_materials(*stage, monitor);
    std::set<ImageStack> stacks;
    for (const GpuMaterial& material : materials_) {
        for (const MapUnit& unit : material.plan.units) stacks.insert(unit.stack);
    }
    images_.update(stacks);
    note_casters(*stage);
    stage_ = stage;
}

void GpuStage::plan_materials(const Stage& stage, const Monitor& monitor) {
    std::map<std::pair<gl::ProgramSpec, std::string>, int> variants;
    const auto add_material = [&](Material material, bool depth_only = false) {
        MaterialPlan plan = plan_material(material);
        // A depth pass cannot blend, so it cuts out.
        plan.program.define_if(depth_only, macros::ALPHA_MASK);
        if (plan.dropped_images > 0) {
            monitor.warn("material '{}': this GPU has no room for {} of its maps", material.name, plan.dropped_images);
        }
        std::string shading;
        for (const Field<Shading>& field : shading_fields()) {
            if (material.own_shading) shading += format_value(field, field.get(material.shading)) + "\n";
        }
        const int variant = variants.try_emplace({plan.program, shading}, int(variants.size())).first->second;
        materials_.push_back({std::move(material), std::move(plan), variant});
        return int(materials_.size()) - 1;
    };

    materials_.clear();
    // All opaque materials are alike to a depth pass, which can so draw more of them at once.
    const int solid[] = {add_material({}), add_material({.double_sided = true})};
    std::map<std::pair<int, bool>, std::array<int, 3>> known;
    for (std::size_t i = 0; i < drawables_.size(); ++i) {
        const Instance& instance = stage.instances[i];
        const bool no_normals = instance.mesh->normals.empty();
        const auto [entry, fresh] = known.try_emplace({instance.material, no_normals});
        if (fresh) {
            Material material = stage.materials[instance.material];
            if (material.unlit) material.emission = vec3(0);  // whereas lines and points with no normals do glow
            material.unlit = material.unlit || no_normals;
            const bool opaque = !has_holes(material);
            const int coverage = opaque ? solid[material.double_sided] : add_material(coverage_of(material), true);
            const int lobe = add_material(lobe_of(material), !opaque);
            materials_[lobe].index = instance.material;
            entry->second = {coverage, lobe, add_material(std::move(material))};
        }
        drawables_[i].parts = entry->second;
        drawables_[i].textured = !materials_[drawables_[i].material(MaterialPart::whole)].plan.units.empty();
    }
}

void GpuStage::note_casters(const Stage& stage) {
    Casters casters;
    std::map<int, int> numbers;
    for (std::size_t i = 0; i < drawables_.size(); ++i) {
        const Instance& instance = stage.instances[i];
        if (!casts_shadow(instance, stage.materials[instance.material])) continue;
        const auto [entry, fresh] =
            numbers.try_emplace(drawables_[i].material(MaterialPart::coverage), int(numbers.size()));
        if (fresh) casters.coverages.push_back(materials_[entry->first].material);
        casters.instances.emplace_back(instance.mesh, instance.transform, entry->second, drawables_[i].textured);
    }
    if (casters != casters_) ++casters_version_;
    casters_ = std::move(casters);
}

}  // namespace burnish
