#include "render/passes/transparent_pass.hpp"

#include <algorithm>

namespace burnish {
namespace {

constexpr float beyond_all_depths = 2;

bool shows_through(const Instance& /*instance*/, const Material& material) {
    return is_see_through(material);
}

gl::Texture make_constant_depth(float depth) {
    const vec4 texel(depth);
    return gl::Texture({.size = ivec2(1), .format = GL_R32F, .filter = GL_NEAREST}, &texel);
}

}  // namespace

void TransparentPass::draw(const SurfaceShader& shader, const SurfacePass& opaque, const Backdrop& backdrop) {
    const Stage& stage = shader.frame.stage();
    if (std::ranges::none_of(stage.instances,
                             [&](const Instance& i) { return is_see_through(stage.materials[i.material]); })) {
        *this = {};  // frees the pictures
        return;
    }
    if (!nearest_) {
        nearest_ = make_constant_depth(-1);
        farthest_ = make_constant_depth(beyond_all_depths);
    }

    // There is always one slice, for what is too thin to cover the middle of any pixel.
    peel(shader, opaque, 0);
    int count = 1;
    while (count < most_slices && peel(shader, opaque, count)) ++count;
    for (int index = count - 1; index >= 0; --index) draw_slice(shader, opaque, backdrop, index, count);
}

// Says whether the slice has anything in it.
bool TransparentPass::peel(const SurfaceShader& shader, const SurfacePass& opaque, int index) {
    const Frame& frame = shader.frame;
    Slice& slice = slices_[index];
    slice.depth.ensure({.size = frame.size(), .format = GL_DEPTH_COMPONENT32F, .filter = GL_NEAREST});
    slice.start.ensure({.size = frame.size(), .format = GL_R32F, .filter = GL_NEAREST});
    const gl::Target target({slice.start}, slice.depth);
    target.clear(vec4(beyond_all_depths));
    target.clear_depth();
    target.test_depth();

    const auto spec = [&](const Material&) {
        return gl::ProgramSpec{"transparent/peel.frag", frame.sample_defines(), "surface/mesh.vert"};
    };
    const auto bind = [&](const gl::Program& program) {
        frame.bind_camera(program);
        program.set("surfaces", opaque.depth()).set("last_depth", index > 0 ? slices_[index - 1].depth : nearest_);
    };
    const gl::Query query = gl::Query::make();
    glBeginQuery(GL_ANY_SAMPLES_PASSED, query.name());
    shader.stage.draw(frame, camera_selection(frame, shows_through), {spec, bind});
    glEndQuery(GL_ANY_SAMPLES_PASSED);

    GLuint found = GL_TRUE;
    if (index > 0) glGetQueryObjectuiv(query.name(), GL_QUERY_RESULT, &found);
    return found != GL_FALSE;
}

void TransparentPass::draw_slice(const SurfaceShader& shader, const SurfacePass& opaque, const Backdrop& backdrop,
                                 int index, int count) {
    const bool last = index == count - 1;
    glass_.update(shader, opaque, backdrop, slices_[index].depth, last ? farthest_ : slices_[index + 1].depth);

    const auto define = [&](gl::ProgramSpec& spec) {
        backdrop.define(spec.define_if(true, "SEE_THROUGH").define_if(true, "SLICED"));
    };
    const auto bind = [&](const gl::Program& program) {
        backdrop.bind(shader.frame, program);
        glass_.bind(shader.frame, program);
        program.set("slice_starts", index > 0 ? slices_[index].start : nearest_)
            .set("slice_ends", last ? farthest_ : slices_[index + 1].start);
    };
    const gl::Target target({opaque.color()}, opaque.depth());
    target.test_depth(false);
    target.blend(GL_ONE, GL_SRC1_ALPHA);
    // Only the last slice is worth sorting, at the price of its instancing.
    shader.draw(shows_through, {define, bind, index == most_slices - 1});
}

}  // namespace burnish
