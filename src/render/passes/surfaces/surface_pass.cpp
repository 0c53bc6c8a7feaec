#include "render/passes/surfaces/surface_pass.hpp"

namespace burnish {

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
    const auto wanted = [](const Instance&, const Material& material) { return !is_see_through(material); };
    const auto bind = [&](const gl::Program& program) {
        if (screen) screen->bind(program.set(samplers::screen_reflections, reflections));
    };
    shader.draw(target, wanted, {gl::ProgramSpec().define_if(screen.has_value(), macros::SCREEN_LIGHT), bind});
    return buffers_;
}

}  // namespace burnish
