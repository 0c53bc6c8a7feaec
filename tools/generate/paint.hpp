#pragma once

#include "core/parallel.hpp"
#include "image/image.hpp"

namespace burnish::generate {

// An image whose texels are texel_at(x, y).
template <class Function>
auto paint(ivec2 size, Function texel_at) {
    using Texel = decltype(texel_at(0, 0));
    Pixels<Texel> image(size, Texel{});
    parallel_for(size.y, [&](std::size_t y) {
        for (int x = 0; x < size.x; ++x) image.at(x, int(y)) = texel_at(x, int(y));
    });
    return image;
}

// The mean of value_at(x, y) over one square of a grid `factor` times as coarse.
template <class Function>
vec3 block_mean(int x, int y, int factor, Function value_at) {
    vec3 sum(0);
    for (int i = 0; i < square(factor); ++i) sum += vec3(value_at(factor * x + i % factor, factor * y + i / factor));
    return sum / float(square(factor));
}

inline Rgba8 opaque_texel(vec3 value) {
    return {glm::round(255.0F * glm::clamp(value, 0.0F, 1.0F)), 255};
}

}  // namespace burnish::generate
