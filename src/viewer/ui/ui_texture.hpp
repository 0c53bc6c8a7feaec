#pragma once

#include <imgui.h>

#include "gl/texture.hpp"

namespace burnish {

// A picture that ImGui can draw.
class UiTexture {
public:
    // Its id() outlasts an upload, since a frame of panels that names it may be waiting to be drawn.
    void upload(const Image8& image) {
        texture_.ensure({.size = {1, 1}, .format = gl::Format::rgba8});
        texture_.bind();
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image.width, image.height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     image.texels.data());
    }

    // A pointer or an integer, according to ImGui's version.
    ImTextureID id() const { return (ImTextureID)std::uintptr_t(texture_.name()); }

private:
    gl::Texture texture_;
};

}  // namespace burnish
