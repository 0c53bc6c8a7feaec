#include "render/gpu/gpu_rays.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "image/mips.hpp"

namespace burnish {
namespace {

template <class Texel>
gl::Texture upload_table(const std::vector<Texel>& texels, gl::Format format) {
    if (texels.empty()) return {};
    const ivec2 size(1 << RAY_ROW_BITS, texels.size() >> RAY_ROW_BITS);
    return gl::Texture({.size = size, .format = format, .filter = gl::Filter::nearest}, texels.data());
}

}  // namespace

void RayMaps::define(gl::ProgramSpec& spec) const {
    spec.define_if(maps.spec().depth > 1, macros::RAY_MAPS).define_if(has_cut_outs, macros::RAY_CUT_OUTS);
}

void RayMaps::bind(const gl::Program& program) const {
    program.set(block).set(samplers::ray_geometry, geometry).set(samplers::ray_materials, materials);
    program.set(samplers::ray_maps, maps, repeating);
}

const RayMaps* GpuRays::update(const Frame& frame, const std::function<void()>& meanwhile) {
    frame.shot.stage == stage_ ? meanwhile() : run_beside([&] { pack(frame.shot.stage); }, meanwhile);
    if (packed_geometry_) upload(*packed_geometry_);
    packed_geometry_.reset();
    if (packed_materials_) upload(*packed_materials_);
    packed_materials_.reset();
    return maps_.geometry ? &maps_ : nullptr;
}

void GpuRays::pack(const std::shared_ptr<const Stage>& stage) {
    const bool fresh = std::exchange(stage_, nullptr) == nullptr;  // if this fails, the next frame tries again
    if (std::vector<RayInstance> instances = ray_instances(*stage); fresh || instances != instances_) {
        instances_ = std::move(instances);
        packed_geometry_ = pack_ray_geometry(instances_, *stage);
    }
    if (fresh || stage->materials != materials_) {
        materials_ = stage->materials;
        packed_materials_ = pack_ray_materials(materials_);
    }
    stage_ = stage;
}

void GpuRays::upload(const RayGeometry& packed) {
    maps_.geometry = {};
    maps_.geometry = upload_table(packed.texels, gl::Format::rgba32ui);
    maps_.block = {.grid_origin = packed.grid_origin,
                   .nodes = packed.nodes,
                   .grid_scale = packed.grid_scale,
                   .error = packed.error};
    maps_.has_cut_outs =
        std::ranges::any_of(instances_, [](const RayInstance& one) { return (one.flags & CUT_OUT) != 0; });
}

void GpuRays::upload(RayMaterials packed) {
    maps_.materials = upload_table(packed.texels, gl::Format::rgba32f);
    const ivec2 size = packed.layers.front().size();
    maps_.maps.ensure(
        {size, gl::Format::srgb8_alpha8, gl::Shape::array, int(packed.layers.size()), gl::count_levels(size)});
    for (int layer = 0; layer < std::ssize(packed.layers); ++layer) {
        Image8& image = packed.layers[layer];
        for (int level = 0; level < maps_.maps.spec().levels; ++level) {
            if (level > 0) image = halve(image, Encoding::srgb);
            maps_.maps.write(image, level, layer);
        }
    }
}

}  // namespace burnish
