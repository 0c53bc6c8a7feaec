#pragma once

#include "core/parallel.hpp"
#include "image/color.hpp"
#include "image/image.hpp"

namespace burnish {

// What an integer texel's colour stands for. Alpha is always linear.
enum class Encoding { srgb, linear };

// The image that holds change(texel) for each texel, made on all cores.
template <class Texel, class Change>
auto map_texels(const Pixels<Texel>& image, const Change& change) {
    Pixels<decltype(change(Texel()))> result(image.size());
    parallel_for(std::size_t(image.height), [&](std::size_t y) {
        for (int x = 0; x < image.width; ++x) result.at(x, int(y)) = change(image.at(x, int(y)));
    });
    return result;
}

// Turns 8-bit or 16-bit texels into linear, premultiplied ones, by table.
template <class Texel>
class LevelDecoder {
public:
    explicit LevelDecoder(Encoding encoding) : values_(top + 1) {
        for (std::size_t level = 0; level <= top; ++level) {
            const float value = float(level) / top;
            values_[level] = encoding == Encoding::srgb ? srgb_to_linear(value) : value;
        }
    }

    vec4 operator()(Texel t) const { return vec4(values_[t.r], values_[t.g], values_[t.b], 1) * (float(t.a) / top); }

private:
    static constexpr std::size_t top = std::numeric_limits<typename Texel::value_type>::max();
    std::vector<float> values_;
};

// These two also convert between straight and premultiplied alpha.
Image to_image(const Image8& image, Encoding encoding);
Image8 to_image8(const Image& image, Encoding encoding);  // clips to 0..1

// Whether red, green and blue agree, give or take a JPEG's noise.
bool is_grey(const Image8& image);
bool is_opaque(const Image8& image);

// Whether a channel is over nine tenths clear or solid, as that of leaves and fences is.
bool is_cutout(const Image8& image, int channel);

// Blended in sRGB levels, as a browser would show the picture on a white page.
Image8 over_white(const Image8& image);

// Gloss to roughness. Alpha is kept.
Image8 invert_colors(const Image8& image);

// A DirectX normal map to an OpenGL one.
Image8 flip_green(const Image8& image);

// How far white stands above black where a height map does not say, as a fraction of the map's width.
constexpr float default_relief = 0.02F;

// The OpenGL normal map of a tiling height map, whose red channel is read as linear.
Image8 height_to_normals(const Image& heights, float relief = default_relief);
Image8 height_to_normals(const Image16& heights, float relief = default_relief);
Image8 height_to_normals(const Image8& heights, float relief = default_relief);

}  // namespace burnish
