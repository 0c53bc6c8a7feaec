#include "render/passes/surface_pass.hpp"

namespace burnish {

void SurfacePass::draw(const SurfaceShader& shader, const OcclusionPass& occlusion, ReflectionPass& reflections) {
    const Frame& frame = shader.frame;
    const GLenum format = frame.output == Output::linear ? GL_RGBA32F : GL_RGBA16F;
    color_.ensure({.size = frame.size(), .format = format, .samples = frame.settings().raster.msaa});
    depth_.ensure({.size = frame.size(), .format = GL_DEPTH_COMPONENT32F, .samples = frame.settings().raster.msaa});
    const auto draw_opaque = [&](bool mirrors) {
        const gl::Target target({color_}, depth_);
        if (!mirrors) {
            target.clear(vec4(0));
            target.clear_depth();
        }
        target.test_depth();
        glPointSize(2);
        const auto wanted = [&](const Instance& instance, const Material& material) {
            return !is_see_through(material) && reflections.is_mirror(instance, material) == mirrors;
        };
        const auto define = [&](gl::ProgramSpec& spec) {
            occlusion.define(spec);
            if (mirrors) ReflectionPass::define(spec);
        };
        const auto bind = [&](const gl::Program& program) {
            occlusion.bind(program);
            reflections.bind(frame, program);
        };
        shader.draw(wanted, {define, bind});
    };

    const bool has_mirrors = reflections.choose_mirrors(frame);
    draw_opaque(false);
    if (!has_mirrors) return;
    reflections.draw(frame, occlusion, color_);
    draw_opaque(true);
}

}  // namespace burnish
