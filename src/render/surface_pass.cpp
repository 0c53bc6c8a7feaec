#include "render/surface_pass.hpp"

namespace burnish {

void SurfacePass::draw(const SurfaceShader& shader, const OcclusionPass& occlusion) {
    const Frame& frame = shader.frame;
    const GLenum format = frame.output == Output::linear ? GL_RGBA32F : GL_RGBA16F;
    color_.ensure({.size = frame.size(), .format = format, .samples = frame.settings().msaa});
    depth_.ensure({.size = frame.size(), .format = GL_DEPTH_COMPONENT32F, .samples = frame.settings().msaa});

    const gl::Target target({color_}, depth_);
    target.clear(vec4(0));
    target.clear_depth();
    target.test_depth();
    glPointSize(2);
    shader.draw([](const Instance&, const Material& material) { return !is_see_through(material); },
                {[&](gl::ProgramSpec& spec) { occlusion.define(spec); },
                 [&](const gl::Program& program) { occlusion.bind(program); }});
}

}  // namespace burnish
