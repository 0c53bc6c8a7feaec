#pragma once

#include <algorithm>

#include "image/convert.hpp"
#include "image/float4.hpp"

namespace burnish {

// Resizes an image that arrives in blocks: each new texel is the mean of the area that it covers.
class Resampler {
public:
    // A panorama's rows count by their solid angle, so that it keeps its energy.
    enum class Measure { area, solid_angle };

    Resampler(ivec2 from, ivec2 to, Measure measure);

    void add(ivec2 corner, const Image& block);
    Image take() { return std::move(result_); }

private:
    // The old texels under one new one, along one axis, and the share of each.
    struct Footprint {
        int first = 0;
        std::vector<float> weights;
    };
    static std::vector<Footprint> footprints(int from, int to, Measure measure);

    std::vector<Footprint> columns_;
    std::vector<Footprint> rows_;
    Image result_;
};

Image resize(const Image& image, ivec2 size);
Image8 resize(const Image8& image, ivec2 size, Encoding encoding);  // averages in linear light
Image8 stretch(const Image8& image, ivec2 size);                    // enlarges each channel by itself, bilinearly
Image resize_panorama(const Image& panorama, ivec2 size);

inline vec4 sample_bilinear(const Image& image, vec2 uv, bool wrap_u) {
    const vec2 position = uv * vec2(image.size()) + 0.5F;  // of the later texel, so that it is not negative
    const ivec2 next = position;
    const vec2 t = position - vec2(next);
    ivec2 low = glm::clamp(next - 1, ivec2(0), image.size() - 1);
    ivec2 high = glm::clamp(next, ivec2(0), image.size() - 1);
    if (wrap_u && next.x == 0) low.x = image.width - 1;
    if (wrap_u && next.x == image.width) high.x = 0;
    const auto along = [&](int y) {
        return (1 - t.x) * to_float4(image.at(low.x, y)) + t.x * to_float4(image.at(high.x, y));
    };
    return to_vec4((1 - t.y) * along(low.y) + t.y * along(high.y));
}

inline vec4 sample_clamped(const Image& image, vec2 uv) {
    return sample_bilinear(image, glm::clamp(uv, 0.0F, 1.0F), false);
}

// It wraps in u, from -1 on.
inline vec4 sample_panorama(const Image& panorama, vec2 uv) {
    return sample_bilinear(panorama, {uv.x - float(int(uv.x + 1) - 1), uv.y}, true);
}

template <class Texel>
Pixels<Texel> crop(const Pixels<Texel>& image, ivec2 corner, ivec2 size) {
    Pixels<Texel> part(size);
    for (int y = 0; y < size.y; ++y) std::copy_n(&image.at(corner.x, corner.y + y), size.x, &part.at(0, y));
    return part;
}

// Builds an image of the given size from blocks, with no copy where one block is all of it.
template <class Texel>
void place_block(Pixels<Texel>& whole, ivec2 size, ivec2 corner, Pixels<Texel>&& block) {
    if (block.size() == size) {
        whole = std::move(block);
        return;
    }
    if (whole.empty()) whole = Pixels<Texel>(size);
    for (int y = 0; y < block.height; ++y) std::copy_n(&block.at(0, y), block.width, &whole.at(corner.x, corner.y + y));
}

// Brings what was at u + turns to u, to the nearest texel.
template <class Texel>
void roll_panorama(Pixels<Texel>& panorama, float turns) {
    const int shift = int(std::lround(glm::fract(turns) * float(panorama.width)));
    for (int y = 0; y < panorama.height; ++y) {
        Texel* row = &panorama.at(0, y);
        std::rotate(row, row + shift, row + panorama.width);
    }
}

}  // namespace burnish
