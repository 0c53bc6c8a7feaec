#pragma once

#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>

#include "core/error.hpp"
#include "image/image.hpp"

namespace burnish {

inline std::vector<Imf::Rgba> half_texels(const Image& image) {
    std::vector<Imf::Rgba> texels;
    texels.reserve(image.texels.size());
    for (const vec4 texel : image.texels) texels.emplace_back(texel.r, texel.g, texel.b, texel.a);
    return texels;
}

// Writes half floats through OpenEXR's own simple interface. The image fills the header's data window.
inline Path write_half_exr(const Path& file, const Imf::Header& header, const Image& image,
                           Imf::RgbaChannels channels = Imf::WRITE_RGB) {
    const std::vector<Imf::Rgba> texels = half_texels(image);
    const Imath::V2i origin = header.dataWindow().min;
    Imf::RgbaOutputFile out(file.c_str(), header, channels);
    out.setFrameBuffer(texels.data() - origin.x - origin.y * image.width, 1, std::size_t(image.width));
    out.writePixels(image.height);
    return file;
}

}  // namespace burnish
