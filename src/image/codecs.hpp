#pragma once

#include <string_view>

#include "core/monitor.hpp"
#include "image/convert.hpp"

// Radiance, OpenEXR, PNG, JPEG, TGA, BMP, GIF, PSD, TIFF, WebP, AVIF, DDS and KTX2. Reading goes by a file's content,
// writing by its extension.
namespace burnish {

// Any supported format at full precision. `encoding` is that of 8-bit and 16-bit files; float ones are linear.
Image read_image(const Path& file, const Monitor& monitor = {}, Encoding encoding = Encoding::srgb);

// Any supported format as a texture; `name` is for messages. Integer values are kept, float ones get `encoding`.
Image8 decode_texture(std::string_view bytes, const Path& name, Encoding encoding);

// A level of a texture's mip chain.
struct Reduction {
    int halvings = 0;
    Encoding encoding = Encoding::linear;
};

// Each takes about the memory of the whole image while it lasts, however small the result.
constexpr std::size_t most_large_decodings = 4;

struct DecodedTexture {
    Image8 image;
    bool deep = false;  // the file has more than 8 bits a channel
};

// The same, made small as early as the format allows. Warns of what it leaves out.
DecodedTexture decode_texture(std::string_view bytes, const Path& name, Reduction reduction, const Monitor& monitor);

// The size of the whole texture, from as little of it as tells.
ivec2 measure_texture(std::string_view bytes, const Path& name);

// The normals of a height map, from its full precision: in 8 bits, gentle slopes become terraces.
Image8 decode_height_as_normals(std::string_view bytes, const Path& name);

// What an OpenEXR file says that it is a map of.
enum class Projection { unstated, latitude_longitude, cube };

struct ImageInfo {
    ivec2 size{0};
    std::string_view format;
    bool high_range = false;  // it can hold values over 1
    Projection projection = Projection::unstated;
};

// Takes one rectangle of an image, which it may change or keep. Texels that are in no block are transparent black.
using BlockSink = std::function<void(const ImageInfo& info, ivec2 corner, Image& block)>;

// Reads at least one block, and never holds a large image whole as floats.
void stream_image(const Path& file, const BlockSink& sink, Encoding encoding = Encoding::srgb);
void stream_image_bytes(std::string bytes, const Path& name, const BlockSink& sink, Encoding encoding = Encoding::srgb);

// Whether the name ends in .exr or .hdr.
bool is_linear_format(const Path& file);

// Whether the name ends in .pq.avif, which is for HDR displays.
bool is_pq_format(const Path& file);

// Whether the extension is that of a format that can be written.
bool is_picture_format(const Path& file);

// Whether the extension is that of a format that can be read.
bool is_image_path(const Path& file);

// Whether these are the bytes of a PNG or JPEG that write_image() made.
bool is_own_picture(std::string_view bytes);

// Fails unless the format that the extension names can hold a picture of this size.
void require_format_holds(const Path& file, ivec2 size);

// The extension picks the format. The file is written whole or not at all.
void write_image(const Path& file, const Image& image);  // .exr, .hdr; .pq.avif, with 1 as paper white

// .png, .webp, .avif; .jpg, over white. `gamma` is the power that encoded the levels, or 0 for sRGB.
void write_image(const Path& file, const Image8& image, float gamma = 0);

}  // namespace burnish
