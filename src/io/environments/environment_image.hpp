#pragma once

#include "image/codecs.hpp"
#include "io/sources/load_context.hpp"

namespace burnish {

// Wider panoramas are reduced as they load. This one's texels are a sixth of the sun's width.
constexpr int max_panorama_width = 4096;

// Far above the sun in any unit, and low enough that sums of texels stay finite.
constexpr float max_radiance = 1e12F;

struct EnvironmentImage {
    Image panorama;  // 2:1, finite and not negative
    ImageInfo stored;
    std::string_view layout;  // "panorama", "horizontal cross"...
};

// An 8-bit image, turned as its EXIF note asks.
Image8 decode_upright(std::string_view bytes, const Path& file, const Monitor& monitor);

// Reads a panorama, a cube cross or a cube strip, telling them apart by shape.
EnvironmentImage read_environment_image(const Path& file, const LoadContext& context,
                                        int max_width = max_panorama_width);

}  // namespace burnish
