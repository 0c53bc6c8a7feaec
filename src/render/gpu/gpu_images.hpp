#pragma once

#include <array>
#include <map>
#include <memory>
#include <set>
#include <tuple>
#include <vector>

#include "gl/sampler.hpp"
#include "image/mips.hpp"

namespace burnish {

// The images in one texture: alone, or as the layers of an array.
struct ImageStack {
    std::vector<std::shared_ptr<const Image8>> images;
    bool srgb = false;
    std::array<Wrap, 2> wrap{};   // of an array, for enlarging its layers
    bool holds_coverage = false;  // in alpha, so that the colour of a clear texel means nothing
    AlphaTest alpha_test;         // whose coverage the mip levels keep

    // The layers of an array are all as large as the largest.
    ivec2 size() const;
    bool operator<(const ImageStack& other) const {
        return std::tie(images, srgb, wrap, holds_coverage, alpha_test) <
               std::tie(other.images, other.srgb, other.wrap, other.holds_coverage, other.alpha_test);
    }
};

// The textures and samplers that materials' maps need, each made once.
class GpuImages {
public:
    // Frees those that are not among them. The new ones are uploaded when they are first wanted.
    void update(const std::set<ImageStack>& used);
    void upload_all();

    const gl::Texture& texture(const ImageStack& stack);
    const gl::Sampler& sampler(const gl::SamplerSpec& spec) { return samplers_.try_emplace(spec, spec).first->second; }

private:
    std::map<ImageStack, gl::Texture> textures_;
    std::map<gl::SamplerSpec, gl::Sampler> samplers_;
};

}  // namespace burnish
