#include "render/passes/surface_pass.hpp"

namespace burnish {

const SurfaceBuffers& SurfacePass::draw(const SurfaceShader& shader, const ScreenLight* screen,
                                        const Reflectors& left_out) {
    const Frame& frame = shader.frame;
    const int samples = frame.settings().raster.msaa;
    buffers_.color.ensure({.size = frame.size(), .format = radiance_format(frame.output), .samples = samples});
    buffers_.depth.ensure({.size = frame.size(), .format = gl::Format::depth32f, .samples = samples});

    const gl::Target target({buffers_.color}, buffers_.depth);
    target.clear(vec4(0));
    target.clear_depth();
    target.use_depth(gl::Depth::write);
    const auto wanted = [&](const Instance& instance, const Material& material) {
        return !is_see_through(material) && !left_out.contains(instance, material);
    };
    const auto define = [&](gl::ProgramSpec& spec) { spec.define_if(screen != nullptr, macros::SCREEN_LIGHT); };
    const auto bind = [&](const gl::Program& program) {
        if (screen != nullptr) screen->bind(program);
    };
    shader.draw(target, wanted, {define, bind});
    return buffers_;
}

void SurfacePass::add_reflectors(const SurfaceShader& shader, const ScreenLight& screen, const Reflectors& reflectors,
                                 const gl::Texture& reflections) const {
    const gl::Target target({buffers_.color}, buffers_.depth);
    target.use_depth(gl::Depth::write);
    const auto wanted = [&](const Instance& instance, const Material& material) {
        return reflectors.contains(instance, material);
    };
    const auto define = [](gl::ProgramSpec& spec) {
        spec.define(macros::SCREEN_LIGHT, 1).define(macros::REFLECTIONS, "surface/reflections/screen.glsl");
    };
    const auto bind = [&](const gl::Program& program) {
        screen.bind(program.set(samplers::screen_reflections, reflections));
    };
    shader.draw(target, wanted, {define, bind});
}

}  // namespace burnish
