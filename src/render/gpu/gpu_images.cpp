#include "render/gpu/gpu_images.hpp"

#include "gl/device.hpp"
#include "image/mips.hpp"
#include "trace/geometry/bilinear.hpp"

namespace burnish {
namespace {

// Each channel by itself, as the GPU would magnify it: in a packed map, alpha is no coverage.
Image8 enlarge(const Image8& image, ivec2 size, std::array<Wrap, 2> wrap) {
    Image8 result(size);
    parallel_for(std::size_t(size.y), [&](std::size_t y) {
        for (int x = 0; x < size.x; ++x) {
            const vec2 uv = (vec2(x, y) + 0.5F) / vec2(size);
            result.at(x, int(y)) = 0.5F + filter_bilinear(image.size(), uv, wrap[0], wrap[1],
                                                          [&](int u, int v) { return vec4(image.at(u, v)); });
        }
    });
    return result;
}

// A lookup beside a leaf blends in texels that are wholly clear, so those take the colour of their neighbours.
Image8 bleed_colors(Image8 image) {
    parallel_for(std::size_t(image.height), [&](std::size_t row) {
        for (int x = 0, y = int(row); x < image.width; ++x) {
            if (image.at(x, y).a > 0) continue;
            ivec4 sum(0);
            for (int i = 0; i < 9; ++i) {
                const ivec2 at = glm::clamp(ivec2(x + i % 3, y + i / 3) - 1, ivec2(0), image.size() - 1);
                const Rgba8& other = image.at(at.x, at.y);
                if (other.a > 0) sum += int(other.a) * ivec4(other.r, other.g, other.b, 1);
            }
            for (int c = 0; c < 3 && sum.w > 0; ++c) image.at(x, y)[c] = std::uint8_t(sum[c] / sum.w);
        }
    });
    return image;
}

gl::Texture upload_with_mips(const ImageStack& stack) {
    const int layers = int(stack.images.size());
    const int largest = gl::limits().texture_size;
    gl::Texture texture;
    for (int layer = 0; layer < layers; ++layer) {
        Image8 changed;
        const Image8* image = stack.images[layer].get();
        const auto change = [&](Image8 result) { image = &(changed = std::move(result)); };
        // Not generate_mips(): drivers differ on whether it averages sRGB in linear light, and llvmpipe's is slow.
        const auto next_mip = [&] {
            change(stack.holds_coverage ? halve_cut_out(*image)
                                        : halve(*image, stack.srgb ? Encoding::srgb : Encoding::linear));
        };

        if (stack.holds_coverage) change(bleed_colors(*image));
        if (image->size() != stack.size()) change(enlarge(*image, stack.size(), stack.wrap));
        while (glm::max(image->width, image->height) > largest) next_mip();
        texture.ensure({.size = image->size(),
                        .format = stack.srgb ? gl::Format::srgb8_alpha8 : gl::Format::rgba8,
                        .shape = layers > 1 ? gl::Shape::array : gl::Shape::flat,
                        .depth = layers,
                        .levels = gl::count_levels(image->size())});
        texture.write(*image, 0, layer);
        const float coverage = stack.alpha_test.threshold > 0 ? alpha_coverage(*image, stack.alpha_test) : 0;
        for (int level = 1; level < texture.spec().levels; ++level) {
            next_mip();
            if (coverage > 0) {
                texture.write(with_alpha_coverage(*image, stack.alpha_test, coverage), level, layer);
            } else {
                texture.write(*image, level, layer);
            }
        }
    }
    return texture;
}

}  // namespace

ivec2 ImageStack::size() const {
    ivec2 largest(0);
    for (const auto& image : images) largest = glm::max(largest, image->size());
    return largest;
}

void GpuImages::update(const std::set<ImageStack>& used) {
    std::erase_if(textures_, [&](const auto& entry) { return !used.contains(entry.first); });
    for (const ImageStack& stack : used) textures_.try_emplace(stack);
}

void GpuImages::upload_all() {
    for (const auto& entry : textures_) texture(entry.first);
}

const gl::Texture& GpuImages::texture(const ImageStack& stack) {
    gl::Texture& texture = textures_.at(stack);
    if (!texture) texture = upload_with_mips(stack);
    return texture;
}

}  // namespace burnish
