#pragma once

#include <string_view>

#include "core/monitor.hpp"
#include "image/image.hpp"

namespace burnish {

// Any supported format as linear light. 8-bit and 16-bit files are taken as sRGB.
Image read_image(const Path& file, const Monitor& monitor = {});

enum class Encoding { srgb, linear };

// Any supported format as a texture; `name` is for messages. Integer values are kept, float ones get `encoding`.
Image8 decode_texture(std::string_view bytes, const Path& name, Encoding encoding);

// Whether the name ends in .exr or .hdr.
bool is_linear_format(const Path& file);

// The extension picks the format. The file is written whole or not at all.
void write_image(const Path& file, const Image& image);   // .exr, .hdr
void write_image(const Path& file, const Image8& image);  // .png, .jpg

}  // namespace burnish
