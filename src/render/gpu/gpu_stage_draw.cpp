#include <algorithm>
#include <optional>

#include "gl/rehearsal.hpp"
#include "render/gpu/gpu_stage.hpp"
#include "scene/staging/decals.hpp"

namespace burnish {

// Instances that one draw call covers.
struct GpuStage::Batch {
    int material;

    GpuMesh* mesh;
    const GpuMesh::Detail* detail;
    bool mirrored;
    int precedence;
    float depth;        // of the far side of its first instance
    std::size_t first;  // the instance, until the batches are merged; then its place in instance_rows_
    int count = 1;
};

namespace {

// The range of a plane's equation over a box.
vec2 plane_range(vec4 plane, const Bounds& box) {
    const float middle = glm::dot(plane, vec4(box.center(), 1));
    const float reach = 0.5F * glm::dot(glm::abs(vec3(plane)), box.size());
    return {middle - reach, middle + reach};
}

// `rows` are those of the matrix to clip space.
bool is_in_view(const mat4& rows, const Bounds& box) {
    for (int axis = 0; axis < 2; ++axis) {
        if (plane_range(rows[3] + rows[axis], box).y < 0 || plane_range(rows[3] - rows[axis], box).y < 0) return false;
    }
    return true;
}

// In the mesh's units, at the instance's nearest point.
float allowed_error(const mat4& rows, float resolution, const Instance& instance) {
    const mat3 m = instance.transform;
    const float scale = max_component({glm::length(m[0]), glm::length(m[1]), glm::length(m[2])});
    return 2 * plane_range(rows[3], instance.bounds).x / (resolution * glm::length(vec3(rows[1])) * scale);
}

gl::ProgramSpec with_material(gl::ProgramSpec spec, const MaterialPlan& plan) {
    spec.defines.insert(plan.program.defines.begin(), plan.program.defines.end());
    return spec;
}

}  // namespace

std::vector<GpuStage::Batch> GpuStage::make_batches(const Selection& selection, bool far_first) {
    const mat4 rows = glm::transpose(selection.stage_to_clip);
    std::vector<Batch> singles;
    for (std::size_t i = 0; i < drawables_.size(); ++i) {
        const Instance& instance = stage_->instances[i];
        const Drawable& drawable = drawables_[i];
        if (!is_in_view(rows, instance.bounds) ||
            !selection.wanted(instance, materials_[drawable.material(MaterialPart::whole)].material))
            continue;
        const float error = selection.resolution > 0 ? allowed_error(rows, selection.resolution, instance) : 0;
        const vec2 depths = plane_range(rows[2], instance.bounds);

        singles.push_back({drawable.material(selection.part), drawable.mesh,
                           &drawable.mesh->detail_for(error, drawable.textured), instance.mirrored, instance.precedence,
                           far_first ? -(depths.x + depths.y) : depths.y, i});
    }

    // Near things first, so that the depth test spares the shading of what they hide. Each instance then joins the
    // first batch that can take it.
    std::ranges::stable_sort(singles, {}, &Batch::depth);
    std::vector<Batch> batches;
    std::vector<std::size_t> joined;
    std::map<std::tuple<int, const GpuMesh::Detail*, bool, int>, std::size_t> open;
    for (const Batch& single : singles) {
        if (far_first) open.clear();
        const auto [entry, fresh] =
            open.try_emplace({single.material, single.detail, single.mirrored, single.precedence}, batches.size());
        if (fresh) batches.push_back(single);
        batches[entry->second].count += fresh ? 0 : 1;
        joined.push_back(entry->second);
    }

    std::size_t end = 0;
    for (Batch& batch : batches) batch.first = end += batch.count;
    std::vector<gl::InstanceRows> instances(end);
    for (std::size_t i = singles.size(); i-- > 0;) {
        instances[--batches[joined[i]].first] = glm::transpose(stage_->instances[singles[i].first].transform);
    }
    gl::fill_buffer(instance_rows_, std::as_bytes(std::span(instances)), true);

    if (!far_first) {  // one change to each program, the nearest first
        const auto program_of = [&](const Batch& batch) { return materials_[batch.material].variant; };
        std::map<int, std::size_t> ranks;
        for (const Batch& batch : batches) ranks.try_emplace(program_of(batch), ranks.size());
        std::ranges::stable_sort(batches, {}, [&](const Batch& batch) { return ranks[program_of(batch)]; });
    }
    return batches;
}

void GpuStage::for_each_program(const Selection& selection, const gl::ProgramSpec& spec,
                                const std::function<void(const gl::ProgramSpec&, const Material&)>& visit) {
    for (int last = -1; const Batch& batch : make_batches(selection, false)) {
        const auto& [material, plan, variant, index] = materials_[batch.material];
        if (std::exchange(last, variant) != variant) visit(with_material(spec, plan), material);
    }
}

void GpuStage::draw(const Frame& frame, const Selection& selection, const Technique& technique) {
    uniforms::Camera camera = frame.camera;
    camera.stage_to_clip = selection.stage_to_clip;
    const gl::Program* program = nullptr;
    std::optional<Batch> last;
    for (const Batch& batch : make_batches(selection, technique.far_first)) {
        const auto& [material, plan, variant, index] = materials_[batch.material];
        const bool new_program = !last || variant != materials_[last->material].variant;
        if (new_program) {
            const gl::ProgramSpec spec = with_material(technique.program, plan);
            program = &(technique.use ? technique.use(spec, material) : frame.programs.use(spec)).set(camera);
            if (technique.bind) technique.bind(*program);
        }
        if (new_program || batch.material != last->material)
            bind_material(*program, plan, images_, frame.settings().raster.anisotropic_filtering);
        const float chord = has_volume(material) ? batch.mesh->mean_chord() : 0;
        // A ray that leaves a decal must start above the lifted copy that rays meet.
        const float lift =
            selection.part == MaterialPart::lobe ? decal_lift(batch.mesh->source(), batch.precedence) : 0;
        program->set(uniforms::Batch{float(index), batch.detail->error + lift, chord});
        last = batch;

        batch.mesh->vertices().draw({batch.mesh->topology(), batch.detail->indices, instance_rows_, batch.first,
                                     batch.count, technique.cull && !material.double_sided, batch.mirrored,
                                     batch.precedence});
        if (gl::is_rehearsing()) continue;
        frame.stats.triangles += std::size_t(batch.detail->indices.count / 3) * batch.count;
        ++frame.stats.draws;
    }
}

}  // namespace burnish
