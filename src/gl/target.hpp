#pragma once

#include <initializer_list>

#include "gl/texture.hpp"

namespace burnish::gl {

// One image of a texture: a mip level of a cube's face or an array's layer.
struct Attachment {
    const Texture* texture = nullptr;
    int level = 0;
    int layer = 0;

    Attachment() = default;
    Attachment(const Texture& of, int at_level = 0, int at_layer = 0)
        : texture(&of), level(at_level), layer(at_layer) {}
};

// While it lives, drawing goes to the whole of the given images. It starts from plain state (no depth test, blending,
// culling or scissor) and leaves plain state, so no pass depends on what another left behind.
class Target {
public:
    explicit Target(std::initializer_list<Attachment> colors, Attachment depth = {});

    // A rectangle (x, y, width, height) of the window.
    explicit Target(ivec4 viewport);

    Target(const Target&) = delete;
    Target& operator=(const Target&) = delete;
    ~Target();

    void clear(vec4 color) const;
    void clear_depth(float depth = 1) const;
    void test_depth(bool write = true) const;
    void blend(GLenum source, GLenum destination) const;

    // Runs the current program on every pixel; its vertex shader must be lib/fullscreen.vert.
    void fill() const;

private:
    Framebuffer framebuffer_;
    VertexArray no_vertices_ = VertexArray::make();
};

}  // namespace burnish::gl
