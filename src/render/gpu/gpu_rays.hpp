#pragma once

#include <future>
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
    // Those parts of a stage that differ from the last.
    struct Packed {
        std::shared_ptr<const Stage> stage;
        std::vector<RayInstance> instances;
        std::optional<RayGeometry> geometry;
        std::optional<RayMaterials> materials;
    };

    // Packs on another thread, and gives what finish() must wait for.
    std::future<Packed> start(const std::shared_ptr<const Stage>& stage) const;
    // Null for a stage of too many objects.
    const RayMaps* finish(std::future<Packed> packing);

private:
    Packed pack(const std::shared_ptr<const Stage>& stage) const;
    void upload(const RayGeometry& packed);
    void upload(RayMaterials packed);

    std::shared_ptr<const Stage> stage_;
    std::vector<RayInstance> instances_;
    RayMaps maps_;
};

}  // namespace burnish
