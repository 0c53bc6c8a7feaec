#include "render/passes/transparency/transparent_pass.hpp"

#include <algorithm>

#include "gl/device.hpp"

namespace burnish {
namespace {

constexpr float beyond_all_depths = 2;

gl::Texture make_constant_depth(float depth) {
    const vec4 texel(depth);
    return gl::Texture({.size = ivec2(1), .format = gl::Format::r32f, .filter = gl::Filter::nearest}, &texel);
}

}  // namespace

void TransparentPass::draw(const SurfaceShader& shader, const SurfaceBuffers& opaque, const Backdrop& backdrop,
                           const RayMaps* rays) {
    const Stage& stage = shader.frame.stage();
    if (!shows_material(stage, is_see_through)) {
        *this = {};  // frees the pictures
        return;
    }
    if (!nearest_) {
        nearest_ = make_constant_depth(-1);
        farthest_ = make_constant_depth(beyond_all_depths);
    }

    if (rays != nullptr && shows_material(stage, is_solid_glass)) {
        glass_.update(shader.frame, opaque, backdrop, farthest_);
        solids_.draw(shader, opaque, backdrop, glass_, *rays);
    }
    is_sliced_ = [traced = rays != nullptr](const Instance&, const Material& material) {
        return is_see_through(material) && !(traced && is_solid_glass(material));
    };
    if (std::ranges::none_of(stage.instances,
                             [&](const Instance& i) { return is_sliced_(i, stage.materials[i.material]); }))
        return;

    // There is always one slice, for what is too thin to cover the middle of any pixel.
    peel(shader, opaque, 0);
    int count = 1;
    while (count < most_slices && peel(shader, opaque, count)) ++count;
    for (int index = count - 1; index >= 0; --index) draw_slice(shader, opaque, backdrop, index, count);
}

// Says whether the slice has anything in it.
bool TransparentPass::peel(const SurfaceShader& shader, const SurfaceBuffers& opaque, int index) {
    const Frame& frame = shader.frame;
    Slice& slice = slices_[index];
    slice.depth.ensure({.size = frame.size(), .format = gl::Format::depth32f, .filter = gl::Filter::nearest});
    slice.start.ensure({.size = frame.size(), .format = gl::Format::r32f, .filter = gl::Filter::nearest});
    const gl::Target target({slice.start}, slice.depth);
    target.clear(vec4(beyond_all_depths));
    target.clear_depth();
    target.use_depth(gl::Depth::write);

    const gl::ProgramSpec spec =
        mesh_program("transparent/peel.frag").define(macros::SAMPLES, opaque.depth.spec().samples);
    const auto bind = [&](const gl::Program& program) {
        program.set(samplers::surfaces, opaque.depth)
            .set(samplers::last_depth, index > 0 ? slices_[index - 1].depth : nearest_);
    };
    const auto draw = [&] { shader.stage.draw(frame, camera_selection(frame, is_sliced_), {spec, bind}); };
    if (index > 0) return gl::draws_anything(draw);
    draw();
    return true;
}

void TransparentPass::draw_slice(const SurfaceShader& shader, const SurfaceBuffers& opaque, const Backdrop& backdrop,
                                 int index, int count) {
    const bool last = index == count - 1;
    glass_.update(shader.frame, opaque, backdrop, last ? farthest_ : slices_[index + 1].depth);

    const auto bind = [&](const gl::Program& program) {
        glass_.bind(shader.frame, backdrop, program);
        program.set(samplers::slice_starts, index > 0 ? slices_[index].start : nearest_)
            .set(samplers::slice_ends, last ? farthest_ : slices_[index + 1].start);
    };
    const gl::Target target({opaque.color}, opaque.depth);
    target.use_depth(gl::Depth::test);
    target.blend(gl::Blend::dual_source);
    // Only the last slice is worth sorting, at the price of its instancing.
    shader.draw(target, is_sliced_, {gl::ProgramSpec().define(macros::SEE_THROUGH, 1), bind, index == most_slices - 1});
}

}  // namespace burnish
