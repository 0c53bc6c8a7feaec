#pragma once

#include <gmock/gmock.h>

#include "image/panorama.hpp"

namespace burnish {

// The image that holds texel_at(uv) at each texel's centre.
template <class TexelAt>
auto paint_picture(ivec2 size, const TexelAt& texel_at) {
    Pixels<decltype(texel_at(vec2()))> image(size);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) image.at(x, y) = texel_at((vec2(x, y) + 0.5F) / vec2(size));
    }
    return image;
}

// The largest difference in any channel; infinite for different sizes or a NaN.
template <class Texel>
float worst_texel_error(const Pixels<Texel>& a, const Pixels<Texel>& b) {
    if (a.size() != b.size()) return infinity;
    float worst = 0;
    for (std::size_t i = 0; i < a.texels.size(); ++i) {
        const vec4 error = glm::abs(vec4(a.texels[i]) - vec4(b.texels[i]));
        worst = std::isnan(error.r + error.g + error.b + error.a) ? infinity
                                                                  : std::max({worst, max_component(error), error.a});
    }
    return worst;
}

// The light on a surface under a panorama, summed over every texel.
inline vec3 panorama_irradiance(const Image& panorama, vec3 normal) {
    dvec3 sum(0);
    for (int y = 0; y < panorama.height; ++y) {
        for (int x = 0; x < panorama.width; ++x) {
            const float cosine = glm::dot(normal, panorama_direction((vec2(x, y) + 0.5F) / vec2(panorama.size())));
            sum += vec3(panorama.at(x, y)) * std::max(cosine, 0.0F) * panorama_solid_angle(panorama.size(), y);
        }
    }
    return sum;
}

}  // namespace burnish
