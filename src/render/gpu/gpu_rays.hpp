#pragma once

#include <optional>

#include "render/bvh/ray_geometry.hpp"
#include "render/bvh/ray_materials.hpp"
#include "render/frame.hpp"

namespace burnish {

// A stage that shaders can trace rays through, for the files in rays/.
struct RayMaps {
    gl::Texture geometry;
    gl::Texture materials;
    gl::Texture maps;
    gl::Sampler repeating{{.wrap_u = Wrap::repeat, .wrap_v = Wrap::repeat, .mipmapped = true}};
    uniforms::RayScene block;
    bool has_cut_outs = false;

    void define(gl::ProgramSpec& spec) const;
    void bind(const gl::Program& program) const;
};

// Packs the triangles and the materials each when they have changed, and only if a pass asks.
class GpuRays {
public:
    // Null for a stage of too many objects. Calls `meanwhile` once, beside any packing.
    const RayMaps* update(const Frame& frame, const std::function<void()>& meanwhile);

private:
    void pack(const std::shared_ptr<const Stage>& stage);
    void upload(const RayGeometry& packed);
    void upload(RayMaterials packed);

    std::shared_ptr<const Stage> stage_;
    std::vector<RayInstance> instances_;
    std::vector<Material> materials_;
    // Until they are uploaded, so that a frame that is broken off does not lose them.
    std::optional<RayGeometry> packed_geometry_;
    std::optional<RayMaterials> packed_materials_;
    RayMaps maps_;
};

}  // namespace burnish
