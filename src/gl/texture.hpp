#pragma once

#include "gl/handle.hpp"
#include "image/image.hpp"

namespace burnish::gl {

constexpr float largest_half = 65504;  // that a 16-bit float holds

struct TextureSpec {
    ivec2 size{0};
    GLenum format = GL_RGBA16F;
    GLenum target = GL_TEXTURE_2D;  // becomes GL_TEXTURE_2D_MULTISAMPLE with more than one sample
    int depth = 1;                  // of an array or a volume
    int levels = 1;
    int samples = 1;
    GLenum filter = GL_LINEAR;

    bool operator==(const TextureSpec&) const = default;
};

// Clamps at its edges unless a sampler says otherwise. Row 0 of an image becomes row 0 of the texture.
class Texture {
public:
    Texture() = default;

    // `texels`, if given, fill level 0 and are of `type`, with as many channels as the format takes.
    explicit Texture(const TextureSpec& spec, const void* texels = nullptr, GLenum type = GL_FLOAT);

    // Makes the texture again unless it already fits; says whether it did.
    bool ensure(const TextureSpec& spec);

    void bind() const;
    void set_parameter(GLenum name, int value) const;

    // The levels that shaders see. Another level can then be drawn into.
    void expose_levels(int first, int last) const;

    Image read(int level = 0, int face = 0) const;

    const TextureSpec& spec() const { return spec_; }
    ivec2 size(int level = 0) const { return glm::max(spec_.size >> level, 1); }
    GLenum target() const { return spec_.samples > 1 ? GL_TEXTURE_2D_MULTISAMPLE : spec_.target; }
    GLenum face_target(int face) const;
    GLuint name() const { return name_.name(); }
    explicit operator bool() const { return bool(name_); }

private:
    TextureName name_;
    TextureSpec spec_;
};

// The length of a whole mip chain.
int count_levels(ivec2 size);

}  // namespace burnish::gl
