#include "render/gpu/gpu_images.hpp"

#include <set>

#include "gl/display.hpp"
#include "image/mips.hpp"

namespace burnish {
namespace {

gl::Texture upload_with_mips(const Image8& original, bool srgb) {
    const Encoding encoding = srgb ? Encoding::srgb : Encoding::linear;
    const int largest = gl::get_integer(GL_MAX_TEXTURE_SIZE);
    Image8 reduced;
    const Image8* image = &original;
    const auto next_mip = [&] {
        reduced = halve(*image, encoding);
        image = &reduced;
    };
    while (glm::max(image->width, image->height) > largest) next_mip();

    // Not glGenerateMipmap: drivers differ on whether it averages sRGB in linear light, and llvmpipe's is slow.
    gl::Texture texture({.size = image->size(),
                         .format = GLenum(srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8),
                         .levels = gl::count_levels(image->size())});
    for (int level = 0; level < texture.spec().levels; ++level) {
        if (level > 0) next_mip();
        glTexSubImage2D(GL_TEXTURE_2D, level, 0, 0, image->width, image->height, GL_RGBA, GL_UNSIGNED_BYTE,
                        image->texels.data());
    }
    return texture;
}

gl::Sampler make_map_sampler(const TextureMap& map) {
    constexpr GLint wraps[] = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
    gl::Sampler sampler = gl::Sampler::make();
    glSamplerParameteri(sampler.name(), GL_TEXTURE_WRAP_S, wraps[int(map.wrap_u)]);
    glSamplerParameteri(sampler.name(), GL_TEXTURE_WRAP_T, wraps[int(map.wrap_v)]);
    glSamplerParameteri(sampler.name(), GL_TEXTURE_MAG_FILTER, map.nearest ? GL_NEAREST : GL_LINEAR);
    glSamplerParameteri(sampler.name(), GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    // Nearly free on a GPU, but many times the cost of a whole frame in software.
    if (GLAD_GL_EXT_texture_filter_anisotropic != 0 && !map.nearest && !Display::get().is_software()) {
        const int most = gl::get_integer(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT);
        glSamplerParameterf(sampler.name(), GL_TEXTURE_MAX_ANISOTROPY_EXT, float(glm::min(most, 8)));
    }
    return sampler;
}

}  // namespace

void GpuImages::update(const std::vector<const Material*>& materials) {
    std::set<Key> used;
    for (const Material* material : materials) {
        for (std::size_t slot = 0; slot < slot_count; ++slot) {
            if (material->maps[slot]) used.emplace(material->maps[slot].image, slot_info(Slot(slot)).srgb);
        }
    }
    std::erase_if(textures_, [&](const auto& entry) { return !used.contains(entry.first); });
    for (const Key& key : used) {
        if (!textures_.contains(key)) textures_.emplace(key, upload_with_mips(*key.first, key.second));
    }
}

const gl::Texture& GpuImages::texture(const TextureMap& map, Slot slot) const {
    return textures_.at({map.image, slot_info(slot).srgb});
}

const gl::Sampler& GpuImages::sampler(const TextureMap& map) {
    gl::Sampler& sampler = samplers_[{map.wrap_u, map.wrap_v, map.nearest}];
    if (!sampler) sampler = make_map_sampler(map);
    return sampler;
}

}  // namespace burnish
