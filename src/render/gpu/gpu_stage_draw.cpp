#include <algorithm>
#include <optional>

#include "render/gpu/gpu_stage.hpp"

namespace burnish {

// Instances that one draw call covers.
struct GpuStage::Batch {
    int look;
    int mirror;
    const GpuMesh* mesh;
    const GpuMesh::Detail* detail;
    bool mirrored;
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

}  // namespace

int GpuStage::program_of(const Batch& batch) const {
    return 2 * looks_[batch.look].variant + (batch.mirror >= 0 ? 1 : 0);
}

std::vector<GpuStage::Batch> GpuStage::make_batches(const Selection& selection, bool far_first) {
    const mat4 rows = glm::transpose(selection.stage_to_clip);
    std::vector<Batch> singles;
    for (std::size_t i = 0; i < drawables_.size(); ++i) {
        const Instance& instance = stage_->instances[i];
        const Drawable& drawable = drawables_[i];
        if (!is_in_view(rows, instance.bounds) || !selection.wanted(instance, looks_[drawable.look].material)) continue;
        const float error = selection.resolution > 0 ? allowed_error(rows, selection.resolution, instance) : 0;
        const vec2 depths = plane_range(rows[2], instance.bounds);
        singles.push_back(
            {selection.depth_only ? drawable.depth_look : drawable.look, selection.depth_only ? -1 : drawable.mirror,
             drawable.mesh, &drawable.mesh->detail_for(error, !looks_[drawable.look].plan.units.empty()),
             glm::determinant(glm::dmat3(instance.transform)) < 0, far_first ? -(depths.x + depths.y) : depths.y, i});
    }

    // Near things first, so that the depth test spares the shading of what they hide. Each instance then joins the
    // first batch that can take it.
    std::ranges::stable_sort(singles, {}, &Batch::depth);
    std::vector<Batch> batches;
    std::vector<std::size_t> joined;
    std::map<std::tuple<int, int, const GpuMesh::Detail*, bool>, std::size_t> open;
    for (const Batch& single : singles) {
        if (far_first) open.clear();
        const auto [entry, fresh] =
            open.try_emplace({single.look, single.mirror, single.detail, single.mirrored}, batches.size());
        if (fresh) batches.push_back(single);
        batches[entry->second].count += fresh ? 0 : 1;
        joined.push_back(entry->second);
    }

    std::size_t end = 0;
    for (Batch& batch : batches) batch.first = end += batch.count;
    std::vector<InstanceRows> instances(end);
    for (std::size_t i = singles.size(); i-- > 0;) {
        instances[--batches[joined[i]].first] = glm::transpose(stage_->instances[singles[i].first].transform);
    }
    gl::fill_buffer(instance_rows_, GL_ARRAY_BUFFER, instances, GL_STREAM_DRAW);

    if (!far_first) {  // one change to each program, the nearest first
        std::map<int, std::size_t> ranks;
        for (const Batch& batch : batches) ranks.try_emplace(program_of(batch), ranks.size());
        std::ranges::stable_sort(batches, {}, [&](const Batch& batch) { return ranks[program_of(batch)]; });
    }
    return batches;
}

void GpuStage::draw(const Frame& frame, const Selection& selection, const Technique& technique) {
    const gl::Program* program = nullptr;
    std::optional<MaterialBinder> binder;
    std::optional<Batch> last;
    for (const Batch& batch : make_batches(selection, technique.far_first)) {
        const Look& look = looks_[batch.look];
        const bool new_program = !last || program_of(batch) != program_of(*last);
        if (new_program) {
            gl::ProgramSpec spec = technique.program(look.material);
            specialize(spec, look.plan.defines);
            if (batch.mirror >= 0) spec.defines["MIRROR"] = "surface/mirror_map.glsl";
            program = &frame.programs.use(spec);
            technique.bind(*program);
            binder.emplace(*program);
        }
        if (new_program || batch.look != last->look) binder->bind(look.material, look.plan, images_);
        if (batch.mirror >= 0) {
            const Bounds& bounds = mirrors_[batch.mirror];
            program->set("mirror_sphere", vec4(bounds.center(), bounds.radius()))
                .set("mirror_layer", float(2 * batch.mirror));
        }
        if (new_program || batch.detail != last->detail) program->set("mesh_error", batch.detail->error);
        last = batch;

        (technique.cull && !look.material.double_sided ? glEnable : glDisable)(GL_CULL_FACE);
        glFrontFace(batch.mirrored ? GL_CW : GL_CCW);
        batch.mesh->draw(*batch.detail, instance_rows_, batch.first, batch.count);
        frame.stats.triangles += std::size_t(batch.detail->count / 3) * batch.count;
        ++frame.stats.draws;
    }
    glDisable(GL_CULL_FACE);
}

}  // namespace burnish
