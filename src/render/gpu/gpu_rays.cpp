#include "render/gpu/gpu_rays.hpp"

#include <algorithm>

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

std::future<GpuRays::Packed> GpuRays::start(const std::shared_ptr<const Stage>& stage) const {
    return stage == stage_ ? std::future<Packed>() : std::async(std::launch::async, &GpuRays::pack, this, stage);
}

GpuRays::Packed GpuRays::pack(const std::shared_ptr<const Stage>& stage) const {
    Packed packed{stage, ray_instances(*stage)};
    if (!stage_ || packed.instances != instances_) packed.geometry = pack_ray_geometry(packed.instances, *stage);
    if (!stage_ || stage->materials != stage_->materials) packed.materials = pack_ray_materials(stage->materials);
    return packed;
}

const RayMaps* GpuRays::finish(std::future<Packed> packing) {
    if (packing.valid()) {
        Packed packed = packing.get();
        stage_ = nullptr;  // if an upload fails, the next frame tries again
        instances_ = std::move(packed.instances);
        if (packed.geometry) upload(*packed.geometry);
        if (packed.materials) upload(std::move(*packed.materials));
        stage_ = packed.stage;
    }
    return maps_.geometry ? &maps_ : nullptr;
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
