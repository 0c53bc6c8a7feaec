#include "gl/target.hpp"

#include <vector>

#include "core/error.hpp"
#include "gl/display.hpp"

namespace burnish::gl {
namespace {

void reset_draw_state() {
    for (const GLenum test :
         {GL_DEPTH_TEST, GL_BLEND, GL_CULL_FACE, GL_SCISSOR_TEST, GL_DEPTH_CLAMP, GL_POLYGON_OFFSET_FILL})
        glDisable(test);
    glDepthMask(GL_TRUE);
    glDepthFunc(GL_LEQUAL);
    glFrontFace(GL_CCW);
    glBlendEquation(GL_FUNC_ADD);
    glBlendFunc(GL_ONE, GL_ZERO);  // a second source forbids several outputs, even with blending off
}

void attach(GLenum point, const Attachment& image) {
    const Texture& texture = *image.texture;
    if (!texture.can_draw_to(image.level)) fail("mip level {} cannot be drawn to now", image.level);
    if (texture.spec().shape == Shape::array) {
        glFramebufferTextureLayer(GL_FRAMEBUFFER, point, texture.name(), image.level, image.layer);
    } else {
        glFramebufferTexture2D(GL_FRAMEBUFFER, point, texture.face_target(image.layer), texture.name(), image.level);
    }
    const ivec2 size = texture.size(image.level);
    glViewport(0, 0, size.x, size.y);
}

}  // namespace

Target::Target(std::initializer_list<Attachment> colors, Attachment depth) : framebuffer_(Framebuffer::make()) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    std::vector<GLenum> outputs;
    for (const Attachment& color : colors) {
        outputs.push_back(GL_COLOR_ATTACHMENT0 + GLenum(outputs.size()));
        attach(outputs.back(), color);
    }
    if (depth.texture != nullptr) attach(GL_DEPTH_ATTACHMENT, depth);
    if (outputs.empty()) outputs.push_back(GL_NONE);
    glDrawBuffers(GLsizei(outputs.size()), outputs.data());
    glReadBuffer(outputs.front());
    if (const GLenum status = glCheckFramebufferStatus(GL_FRAMEBUFFER); status != GL_FRAMEBUFFER_COMPLETE) {
        fail("the GPU cannot draw to a picture of this size and format (status {:#x})", status);
    }
    reset_draw_state();
}

Target::~Target() {
    // So that llvmpipe draws while the next program compiles.
    if (Display::get().is_software()) glFlush();
    reset_draw_state();
}

void Target::clear(vec4 color) const {
    glClearColor(color.r, color.g, color.b, color.a);
    glClear(GL_COLOR_BUFFER_BIT);
}

void Target::clear_depth(float depth) const {
    glClearBufferfv(GL_DEPTH, 0, &depth);
}

void Target::use_depth(Depth mode) const {
    glEnable(GL_DEPTH_TEST);
    glDepthMask(mode == Depth::write ? GL_TRUE : GL_FALSE);
    glDepthFunc(mode == Depth::covered ? GL_GREATER : GL_LEQUAL);  // fill()'s triangle lies in the far plane
}

void Target::blend(Blend mode) const {
    glEnable(GL_BLEND);
    if (mode == Blend::multiply) return glBlendFunc(GL_ZERO, GL_SRC_COLOR);
    glBlendFunc(GL_ONE, mode == Blend::over ? GL_ONE_MINUS_SRC_ALPHA : GL_SRC1_ALPHA);
}

void Target::blend_into_mean(float weight) const {
    glEnable(GL_BLEND);
    glBlendColor(0, 0, 0, weight);
    glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
}

void Target::viewport(ivec4 rectangle) const {
    glViewport(rectangle.x, rectangle.y, rectangle.z, rectangle.w);
}

void Target::scissor(ivec4 rectangle) const {
    glEnable(GL_SCISSOR_TEST);
    glScissor(rectangle.x, rectangle.y, rectangle.z, rectangle.w);
}

void Target::fill() const {
    glDisable(GL_CULL_FACE);
    glBindVertexArray(no_vertices_.name());
    // llvmpipe compiles a shader twice where nothing stands between it and the target. Copying changes no pixel.
    const bool copies = glIsEnabled(GL_BLEND) == GL_FALSE && Display::get().is_software();
    if (copies) glEnable(GL_COLOR_LOGIC_OP);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    if (copies) glDisable(GL_COLOR_LOGIC_OP);
}

void Target::fill_in_pieces(ivec2 size) const {
    for (int y = 0; y < size.y; y += piece_width) {
        for (int x = 0; x < size.x; x += piece_width) {
            scissor({x, y, glm::min(size - ivec2(x, y), piece_width)});
            fill();
            // A driver may otherwise submit them all as one. Software has no watchdog, and would leave threads idle.
            if (!Display::get().is_software()) glFlush();
        }
    }
    glDisable(GL_SCISSOR_TEST);
}

}  // namespace burnish::gl
