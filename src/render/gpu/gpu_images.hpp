#pragma once

#include <map>

#include "gl/texture.hpp"
#include "scene/material.hpp"

namespace burnish {

// The textures and samplers that materials' maps need, each made once.
class GpuImages {
public:
    // Uploads the materials' images that are new, and frees those that they no longer use.
    void update(const std::vector<const Material*>& materials);

    const gl::Texture& texture(const TextureMap& map, Slot slot) const;
    const gl::Sampler& sampler(const TextureMap& map);

private:
    using Key = std::pair<std::shared_ptr<const Image8>, bool>;  // and whether it is sRGB

    std::map<Key, gl::Texture> textures_;
    std::map<std::tuple<Wrap, Wrap, bool>, gl::Sampler> samplers_;
};

}  // namespace burnish
