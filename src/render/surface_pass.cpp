#include "render/surface_pass.hpp"

namespace burnish {

void SurfacePass::draw(const SurfaceShader& shader, const OcclusionPass& occlusion, const ReflectionPass& reflections) {
    const Frame& frame = shader.frame;
    const GLenum format = frame.output == Output::linear ? GL_RGBA32F : GL_RGBA16F;
    color_.ensure({.size = frame.size(), .format = format, .samples = frame.settings().msaa});
    depth_.ensure({.size = frame.size(), .format = GL_DEPTH_COMPONENT32F, .samples = frame.settings().msaa});
    shader.draw_opaque(gl::Target({color_}, depth_), occlusion, reflections);
}

}  // namespace burnish
