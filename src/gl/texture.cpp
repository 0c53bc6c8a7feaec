#include "gl/texture.hpp"

#include <bit>

#include "core/error.hpp"
#include "gl/device.hpp"

namespace burnish::gl {
namespace {

// The channels and the type of the texels that a format is filled from.
std::pair<GLenum, GLenum> transfer_of(Format format) {
    switch (format) {
        case Format::depth32f: return {GL_DEPTH_COMPONENT, GL_FLOAT};
        case Format::rgb9_e5: return {GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV};
        case Format::rgba32ui: return {GL_RGBA_INTEGER, GL_UNSIGNED_INT};
        default: return {GL_RGBA, GL_FLOAT};
    }
}

void allocate_level(const Texture& texture, int level, const void* texels) {
    const TextureSpec& spec = texture.spec();
    const ivec2 size = texture.size(level);
    const auto format = GLint(spec.format);
    const auto [channels, type] = transfer_of(spec.format);
    if (spec.shape == Shape::volume || spec.shape == Shape::array) {
        glTexImage3D(texture.target(), level, format, size.x, size.y, spec.depth, 0, channels, type, texels);
        return;
    }
    for (int face = 0; face < (spec.shape == Shape::cube ? 6 : 1); ++face) {
        glTexImage2D(texture.face_target(face), level, format, size.x, size.y, 0, channels, type, texels);
    }
}

}  // namespace

Texture::Texture(const TextureSpec& spec, const void* texels) : name_(TextureHandle::make()), spec_(spec) {
    const int largest = limits().texture_size;
    if (glm::max(spec.size.x, spec.size.y) > largest) {
        fail("{}x{} is more than this GPU's {} pixels a side", spec.size.x, spec.size.y, largest);
    }
    bind();
    if (spec.samples > 1) {
        glTexImage2DMultisample(target(), spec.samples, GLenum(spec.format), spec.size.x, spec.size.y, GL_TRUE);
    } else {
        glTexParameteri(target(), GL_TEXTURE_MAG_FILTER, GLint(spec.filter));
        glTexParameteri(target(), GL_TEXTURE_WRAP_S, spec.repeats_in_u ? GL_REPEAT : GL_CLAMP_TO_EDGE);
        glTexParameteri(target(), GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
        glTexParameteri(target(), GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
        expose_levels(0, spec.levels - 1, spec.levels > 1);
        for (int level = 0; level < spec.levels; ++level) allocate_level(*this, level, level == 0 ? texels : nullptr);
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

void Texture::write(const Image8& image, int level, int layer) const {
    bind();
    if (spec_.shape == Shape::array) {
        glTexSubImage3D(target(), level, 0, 0, layer, image.width, image.height, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                        image.texels.data());
    } else {
        glTexSubImage2D(target(), level, 0, 0, image.width, image.height, GL_RGBA, GL_UNSIGNED_BYTE,
                        image.texels.data());
    }
}

void Texture::write(const Image& image, int level, int face) const {
    bind();
    glTexSubImage2D(face_target(face), level, 0, 0, image.width, image.height, GL_RGBA, GL_FLOAT, image.texels.data());
}

Image Texture::read() const {
    Image image(size());
    bind();
    glGetTexImage(target(), 0, GL_RGBA, GL_FLOAT, image.texels.data());
    return image;
}

Image8 Texture::read_bytes() const {
    Image8 image(size());
    bind();
    glGetTexImage(target(), 0, GL_RGBA, GL_UNSIGNED_BYTE, image.texels.data());
    return image;
}

void Texture::generate_mips() const {
    bind();
    glGenerateMipmap(target());
}

void Texture::draw_mips(const std::function<void(int)>& draw) {
    for (int level = 1; level < spec_.levels; ++level) {
        // A filter without mips reads only the base level, so drawing to the next one is no feedback loop.
        expose_levels(level - 1, level, false);
        draw(level);
    }
    expose_levels(0, spec_.levels - 1, spec_.levels > 1);
}

void Texture::expose_levels(int first, int last, bool mipmapped) {
    bind();
    const bool trilinear = mipmapped && spec_.filter == Filter::linear;
    glTexParameteri(target(), GL_TEXTURE_MIN_FILTER, trilinear ? GL_LINEAR_MIPMAP_LINEAR : GLint(spec_.filter));
    glTexParameteri(target(), GL_TEXTURE_BASE_LEVEL, first);
    glTexParameteri(target(), GL_TEXTURE_MAX_LEVEL, last);
    exposed_ = {first, last};
}

const Texture& Texture::stand_in() const {
    if (!name_ || spec_.levels > 1) return *this;  // a mip chain is not being drawn when a rehearsal reads it
    if (!stand_in_) {
        const auto alike = [](int length) { return std::has_single_bit(unsigned(length)) ? 2 : 3; };
        TextureSpec small = spec_;
        small.size = {alike(spec_.size.x), alike(spec_.size.y)};
        small.depth = alike(spec_.depth);
        stand_in_ = std::make_unique<Texture>(small);
    }
    return *stand_in_;
}

void Texture::bind() const {
    glBindTexture(target(), name());
}

GLenum Texture::face_target(int face) const {
    return spec_.shape == Shape::cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : target();
}

int count_levels(ivec2 size) {
    return int(std::bit_width(unsigned(glm::max(size.x, size.y))));
}

int granted_samples(int wanted, Format color) {
    const auto granted = [](int asked, Format format) {
        const Texture trial({.size = ivec2(1), .format = format, .samples = asked});
        GLint samples = 0;
        glGetTexLevelParameteriv(trial.target(), 0, GL_TEXTURE_SAMPLES, &samples);
        return samples;
    };
    for (int asked = glm::min(wanted, limits().samples); asked > 1; asked /= 2) {
        const int samples = granted(asked, color);
        if (samples == granted(asked, Format::depth32f)) return samples;
    }
    return 1;
}

}  // namespace burnish::gl
