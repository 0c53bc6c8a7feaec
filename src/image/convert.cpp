#include "image/convert.hpp"

#include <algorithm>

namespace burnish {
namespace {

// NaN becomes 0.
std::uint8_t nearest_level(float value) {
    return value > 0 ? std::uint8_t(std::lrint(255 * std::min(value, 1.0F))) : 0;
}

Rgba8 nearest_levels(vec3 color, float alpha) {
    return {nearest_level(color.r), nearest_level(color.g), nearest_level(color.b), nearest_level(alpha)};
}

template <class Texel>
Image8 normals_of_heights(const Pixels<Texel>& heights, float texels_per_unit) {
    Image8 normals(heights.size());
    parallel_for(std::size_t(heights.height), [&](std::size_t row) {
        const int y = int(row);
        const int above = (y + heights.height - 1) % heights.height;
        const int below = (y + 1) % heights.height;
        for (int x = 0; x < heights.width; ++x) {
            const int left = (x + heights.width - 1) % heights.width;
            const int right = (x + 1) % heights.width;
            const vec2 rise(heights.at(right, y).r - heights.at(left, y).r,
                            heights.at(x, above).r - heights.at(x, below).r);
            const vec3 normal = glm::normalize(vec3(-0.5F * texels_per_unit * rise, 1));
            normals.at(x, y) =
                nearest_levels(std::isfinite(rise.x + rise.y) ? 0.5F * normal + 0.5F : vec3(0.5, 0.5, 1), 1);
        }
    });
    return normals;
}

}  // namespace

Image to_image(const Image8& image, Encoding encoding) {
    return map_texels(image, LevelDecoder<Rgba8>(encoding));
}

Image8 to_image8(const Image& image, Encoding encoding) {
    return map_texels(image, [encoding](vec4 texel) {
        const vec3 color = texel.a > 0 ? vec3(texel) / texel.a : vec3(texel);
        return nearest_levels(encoding == Encoding::srgb ? linear_to_srgb(color) : color, texel.a);
    });
}

bool is_grey(const Image8& image) {
    constexpr int noise = 8;
    const auto coloured = std::ranges::count_if(
        image.texels, [](Rgba8 t) { return std::abs(t.r - t.g) > noise || std::abs(t.b - t.g) > noise; });
    return std::size_t(coloured) <= image.texels.size() / 100;
}

bool is_opaque(const Image8& image) {
    return std::ranges::all_of(image.texels, [](Rgba8 texel) { return texel.a == 255; });
}

bool is_cutout(const Image8& image, int channel) {
    constexpr int margin = 16;  // levels that compression may leave between a texel and clear or solid
    const auto is_partial = [&](Rgba8 texel) { return texel[channel] > margin && texel[channel] < 256 - margin; };
    return std::size_t(std::ranges::count_if(image.texels, is_partial)) * 10 < image.texels.size();
}

Image8 over_white(const Image8& image) {
    return map_texels(image, [](ivec4 t) { return Rgba8(255 - ((255 - ivec3(t)) * t.a + 127) / 255, 255); });
}

Image8 invert_colors(const Image8& image) {
    return map_texels(image, [](Rgba8 t) { return Rgba8(255 - t.r, 255 - t.g, 255 - t.b, t.a); });
}

Image8 flip_green(const Image8& image) {
    return map_texels(image, [](Rgba8 t) { return Rgba8(t.r, 255 - t.g, t.b, t.a); });
}

Image8 height_to_normals(const Image& heights, float relief) {
    return normals_of_heights(heights, relief * float(heights.width));
}

Image8 height_to_normals(const Image16& heights, float relief) {
    return normals_of_heights(heights, relief * float(heights.width) / 65535);
}

Image8 height_to_normals(const Image8& heights, float relief) {
    return normals_of_heights(heights, relief * float(heights.width) / 255);
}

}  // namespace burnish
