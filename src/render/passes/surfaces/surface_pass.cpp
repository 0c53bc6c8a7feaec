#include "render/passes/surfaces/surface_pass.hpp"

namespace burnish {
namespace {

bool is_opaque_instance(const Instance& /*instance*/, const Material& material) {
    return !is_see_through(material);
}

gl::ProgramSpec opaque_macros(const Frame& frame) {
    return gl::ProgramSpec().define_if(!is_bare(frame), macros::SCREEN_LIGHT);
}

}  // namespace

bool SurfacePass::expect(const SurfaceShader& shader) {
    return gl::Programs::links_ahead() && shader.expect(is_opaque_instance, opaque_macros(shader.frame));
}

const SurfaceBuffers& SurfacePass::draw(const SurfaceShader& shader, const std::optional<ScreenLight>& screen,
                                        const gl::Texture* reflections) {
    const Frame& frame = shader.frame;
    const int samples = frame.settings().raster.msaa;
    buffers_.color.ensure({.size = frame.size(), .format = radiance_format(frame.output), .samples = samples});
    buffers_.depth.ensure({.size = frame.size(), .format = gl::Format::depth32f, .samples = samples});

    const gl::Target target({buffers_.color}, buffers_.depth);
    target.clear(vec4(0));
    target.clear_depth();
    target.use_depth(gl::Depth::write);
    const auto bind = [&](const gl::Program& program) {
        if (screen) screen->bind(program.set(samplers::screen_reflections, reflections));
    };
    shader.draw(target, is_opaque_instance, {opaque_macros(frame), bind});
    return buffers_;
}

}  // namespace burnish
