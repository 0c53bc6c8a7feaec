#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "gl/handle.hpp"
#include "image/image.hpp"

namespace burnish::gl {

enum class Format : GLenum {
    r8 = GL_R8,
    rg8 = GL_RG8,
    rgba8 = GL_RGBA8,
    srgb8_alpha8 = GL_SRGB8_ALPHA8,
    rg16 = GL_RG16,
    rgba16 = GL_RGBA16,
    rgba16f = GL_RGBA16F,
    r32f = GL_R32F,
    rgba32f = GL_RGBA32F,
    rgba32ui = GL_RGBA32UI,
    rgb9_e5 = GL_RGB9_E5,
    depth32f = GL_DEPTH_COMPONENT32F,
};

enum class Shape : GLenum {
    flat = GL_TEXTURE_2D,
    cube = GL_TEXTURE_CUBE_MAP,
    array = GL_TEXTURE_2D_ARRAY,
    volume = GL_TEXTURE_3D
};

enum class Filter : GLenum { nearest = GL_NEAREST, linear = GL_LINEAR };

struct TextureSpec {
    ivec2 size{0};
    Format format = Format::rgba16f;
    Shape shape = Shape::flat;
    int depth = 1;  // of an array or a volume
    int levels = 1;
    int samples = 1;
    Filter filter = Filter::linear;
    bool repeats_in_u = false;  // as a panorama does; otherwise it clamps

    bool operator==(const TextureSpec&) const = default;
};

// Row 0 of an image becomes row 0 of the texture.
class Texture {
public:
    Texture() = default;
    // `texels`, if given, fill level 0: four floats or for rgba32ui four words each, or for rgb9_e5 one packed word.
    explicit Texture(const TextureSpec& spec, const void* texels = nullptr);

    // Makes the texture again unless it already fits; says whether it did.
    bool ensure(const TextureSpec& spec);

    void write(const Image8& image, int level = 0, int layer = 0) const;
    void write(const Image& image, int level, int face) const;
    Image read() const;
    Image8 read_bytes() const;

    // Box filters, as the driver sees fit.
    void generate_mips() const;
    // Calls draw(level) for each level after the first. Meanwhile shaders see the level before as level 0.
    void draw_mips(const std::function<void(int)>& draw);
    // From OpenGL 4 on, a level can be drawn to only between the texture's base and maximum levels.
    bool can_draw_to(int level) const { return level >= exposed_.x && level <= exposed_.y; }

    // For a rehearsal: a small one that nothing draws to, and for which llvmpipe compiles the same code.
    const Texture& stand_in() const;

    void bind() const;
    const TextureSpec& spec() const { return spec_; }
    ivec2 size(int level = 0) const { return glm::max(spec_.size >> level, 1); }
    GLenum target() const { return spec_.samples > 1 ? GL_TEXTURE_2D_MULTISAMPLE : GLenum(spec_.shape); }
    GLenum face_target(int face) const;
    GLuint name() const { return name_.name(); }
    explicit operator bool() const { return bool(name_); }

private:
    void expose_levels(int first, int last, bool mipmapped);

    TextureHandle name_;
    TextureSpec spec_;
    ivec2 exposed_{0};
    mutable std::unique_ptr<Texture> stand_in_;
};

// The length of a whole mip chain.
int count_levels(ivec2 size);

// The samples that a colour texture and a depth texture really get. A driver may give more than it is asked for.
int granted_samples(int wanted, Format color);

}  // namespace burnish::gl
