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

enum class Depth {
    write,    // the nearest surface wins, and leaves its depth
    test,     // the same, but it leaves none
    covered,  // fill() skips the pixels where no surface was drawn
};

enum class Blend {
    over,  // premultiplied
    multiply,
    dual_source,  // the alpha of the shader's second output is the share of the target that is kept
};

// While it lives, drawing goes to the whole of the given images. It starts from plain state (no depth test, blending,
// culling or scissor) and leaves plain state, so no pass depends on what another left behind.
class Target {
public:
    explicit Target(std::initializer_list<Attachment> colors, Attachment depth = {});

    Target(const Target&) = delete;
    Target& operator=(const Target&) = delete;
    ~Target();

    void clear(vec4 color) const;
    void clear_depth(float depth = 1) const;
    void use_depth(Depth mode) const;
    void blend(Blend mode) const;
    // What is drawn counts for `weight` of the result.
    void blend_into_mean(float weight) const;
    // Rectangles are (x, y, width, height). The viewport moves the picture, and the scissor cuts it.
    void viewport(ivec4 rectangle) const;
    void scissor(ivec4 rectangle) const;

    // Runs the current program on every pixel; its vertex shader must be common/fullscreen.vert.
    void fill() const;
    // The same for a slow program. No draw is then long enough for a GPU's watchdog to take it for a hang.
    void fill_in_pieces(ivec2 size) const;
    static constexpr int piece_width = 256;

private:
    Framebuffer framebuffer_;
    VertexArrayHandle no_vertices_ = VertexArrayHandle::make();
};

}  // namespace burnish::gl
