#include "gl/texture.hpp"

#include <bit>

#include "core/error.hpp"

namespace burnish::gl {
namespace {

GLenum transfer_format(GLenum format) {
    switch (format) {
        case GL_DEPTH_COMPONENT16:
        case GL_DEPTH_COMPONENT24:
        case GL_DEPTH_COMPONENT32F: return GL_DEPTH_COMPONENT;
        case GL_RGB9_E5: return GL_RGB;
        default: return GL_RGBA;
    }
}

void allocate_level(const Texture& texture, int level, const void* texels, GLenum type) {
    const TextureSpec& spec = texture.spec();
    const ivec2 size = texture.size(level);
    const GLenum channels = transfer_format(spec.format);
    if (spec.target == GL_TEXTURE_3D || spec.target == GL_TEXTURE_2D_ARRAY) {
        glTexImage3D(spec.target, level, GLint(spec.format), size.x, size.y, spec.depth, 0, channels, type, texels);
        return;
    }
    for (int face = 0; face < (spec.target == GL_TEXTURE_CUBE_MAP ? 6 : 1); ++face) {
        glTexImage2D(texture.face_target(face), level, GLint(spec.format), size.x, size.y, 0, channels, type, texels);
    }
}

}  // namespace

Texture::Texture(const TextureSpec& spec, const void* texels, GLenum type) : name_(TextureName::make()), spec_(spec) {
    const int largest = get_integer(GL_MAX_TEXTURE_SIZE);
    if (glm::max(spec.size.x, spec.size.y) > largest) {
        fail("{}x{} is more than this GPU's {} pixels a side", spec.size.x, spec.size.y, largest);
    }
    bind();
    if (spec.samples > 1) {
        glTexImage2DMultisample(target(), spec.samples, spec.format, spec.size.x, spec.size.y, GL_TRUE);
    } else {
        set_parameter(GL_TEXTURE_MAG_FILTER, int(spec.filter));
        const bool trilinear = spec.levels > 1 && spec.filter == GL_LINEAR;
        set_parameter(GL_TEXTURE_MIN_FILTER, trilinear ? GL_LINEAR_MIPMAP_LINEAR : int(spec.filter));
        for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R}) {
            set_parameter(axis, GL_CLAMP_TO_EDGE);
        }
        expose_levels(0, spec.levels - 1);
        for (int level = 0; level < spec.levels; ++level)
            allocate_level(*this, level, level == 0 ? texels : nullptr, type);
    }
    if (const GLenum error = glGetError(); error == GL_OUT_OF_MEMORY) {
        fail("the GPU has no room for a texture of {}x{}", spec.size.x, spec.size.y);
    } else if (error != GL_NO_ERROR) {
        fail("OpenGL reported error {:#x}", error);
    }
}

bool Texture::ensure(const TextureSpec& spec) {
    if (name_ && spec == spec_) return false;
    *this = Texture();  // free the old one first
    *this = Texture(spec);
    return true;
}

void Texture::bind() const {
    glBindTexture(target(), name());
}

void Texture::set_parameter(GLenum name, int value) const {
    bind();
    glTexParameteri(target(), name, value);
}

void Texture::expose_levels(int first, int last) const {
    set_parameter(GL_TEXTURE_BASE_LEVEL, first);
    set_parameter(GL_TEXTURE_MAX_LEVEL, last);
}

Image Texture::read(int level, int face) const {
    Image image(size(level));
    bind();
    glGetTexImage(face_target(face), level, GL_RGBA, GL_FLOAT, image.texels.data());
    return image;
}

GLenum Texture::face_target(int face) const {
    return spec_.target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : target();
}

int count_levels(ivec2 size) {
    return int(std::bit_width(unsigned(glm::max(size.x, size.y))));
}

}  // namespace burnish::gl
