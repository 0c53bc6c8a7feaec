#include "image/codecs.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <sstream>

#include "core/files.hpp"
#include "image/formats.hpp"
#include "image/mips.hpp"
#include "image/resample.hpp"

namespace burnish {
namespace {

using namespace std::string_view_literals;

// A format is either measured and decoded, or streamed.
struct Format {
    std::string_view name;
    ivec2 (*measure)(std::string_view) = nullptr;
    StoredLevel (*decode)(std::string_view, Reduction) = nullptr;
    void (*stream)(std::streambuf&, std::size_t, const BlockSink&) = nullptr;
};

constexpr std::size_t signature_bytes = 32;

// For a codec that cannot reduce.
template <StoredImage (*decode)(std::string_view)>
StoredLevel whole(std::string_view bytes, Reduction /*reduction*/) {
    return {decode(bytes)};
}

Format sniff_format(std::string_view start) {
    if (start.empty()) fail("the file is empty");
    if (start.starts_with("#?")) return {"Radiance", nullptr, nullptr, decode_radiance};
    if (start.starts_with("\x76\x2f\x31\x01")) return {"OpenEXR", nullptr, nullptr, decode_exr};
    if (start.starts_with("\x89PNG")) return {"PNG", measure_png, decode_png_rows};
    if (start.starts_with("\xff\xd8\xff")) return {"JPEG", measure_jpeg, decode_jpeg_rows};
    if (start.starts_with("BM")) return {"BMP", measure_bmp, whole<decode_bmp>};
    if (start.starts_with("GIF8")) return {"GIF", measure_gif, decode_gif};
    if (start.starts_with("8BPS")) return {"PSD", measure_psd, whole<decode_psd>};
    if (start.starts_with("RIFF") && start.find("WEBP") == 8) return {"WebP", measure_webp, whole<decode_webp>};
    if (start.starts_with("DDS ")) return {"DDS", measure_dds, decode_dds};
    if (start.starts_with("\xabKTX 20\xbb")) return {"KTX2", measure_ktx2, decode_ktx2};
    if (start.starts_with("\xabKTX 11\xbb")) fail("KTX 1 is not supported; save it as KTX2");
    if (start.find("ftyp") == 4 && start.find("avi") != std::string_view::npos)
        return {"AVIF", measure_avif, decode_avif};
    for (const std::string_view signature : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}) {
        if (start.starts_with(signature)) return {"TIFF", measure_tiff, whole<decode_tiff>};
    }
    if (looks_like_tga(start)) return {"TGA", measure_tga, whole<decode_tga>};
    if (start.starts_with("version https://git-lfs")) fail("a Git LFS pointer, not the image; run 'git lfs pull'");
    fail("not a Radiance, OpenEXR, PNG, JPEG, TGA, BMP, GIF, PSD, TIFF, WebP, AVIF, DDS or KTX2 image");
}

void stream_bytes(const Format& format, std::string_view bytes, const BlockSink& sink) {
    std::stringbuf data(std::string(bytes), std::ios::in);
    format.stream(data, bytes.size(), sink);
}

// Whatever a codec or its library throws becomes an Error that names the file.
template <class Work>
auto naming_file(const Path& file, const Work& work) {
    try {
        return work();
    } catch (const Cancelled&) {
        throw;
    } catch (const std::bad_alloc&) {
        fail_in(file, "not enough memory for the image");
    } catch (const std::exception& error) {
        fail_in(file, "{}", error.what());
    }
}

template <class Texel>
void stream_stored(Pixels<Texel>& image, std::string_view format, Encoding encoding, const BlockSink& sink) {
    if constexpr (std::is_same_v<Texel, vec4>) {
        sink({image.size(), format, true}, {0, 0}, image);
    } else {
        const LevelDecoder<Texel> decode(encoding);
        Image block;
        for (int top = 0; top < image.height; top += rows_per_block) {
            reset_block(block, {image.width, std::min(rows_per_block, image.height - top)});
            const Texel* first = &image.at(0, top);
            std::transform(first, first + block.texels.size(), block.texels.begin(), std::cref(decode));
            sink({image.size(), format, false}, {0, top}, block);
        }
    }
}

Image8 to_texture(StoredImage stored, Encoding encoding) {
    if (auto* narrow = std::get_if<Image8>(&stored)) return std::move(*narrow);
    if (const auto* floats = std::get_if<Image>(&stored)) return to_image8(*floats, encoding);
    return map_texels(std::get<Image16>(stored), [](ivec4 texel) { return Rgba8((texel + 128) / 257); });
}

void stream_data(std::streambuf& data, std::size_t size, const BlockSink& sink, Encoding encoding) {
    const auto first_bytes = [&](std::size_t count) {
        std::string bytes(count, '\0');
        bytes.resize(std::size_t(data.sgetn(bytes.data(), std::streamsize(count))));
        data.pubseekpos(0);
        return bytes;
    };
    const Format format = sniff_format(first_bytes(signature_bytes));
    if (format.stream != nullptr) return format.stream(data, size, sink);
    StoredLevel level = format.decode(first_bytes(size), {});
    if (!level.left_out.empty()) fail("the file holds {}", level.left_out);
    std::visit([&](auto& image) { stream_stored(image, format.name, encoding, sink); }, level.image);
}

}  // namespace

void stream_image(const Path& file, const BlockSink& sink, Encoding encoding) {
    const std::size_t size = require_regular_file(file);
    naming_file(file, [&] {
        std::filebuf data;
        if (data.open(file, std::ios::in | std::ios::binary) == nullptr) fail("cannot read: {}", std::strerror(errno));
        stream_data(data, size, sink, encoding);
    });
}

void stream_image_bytes(std::string bytes, const Path& name, const BlockSink& sink, Encoding encoding) {
    const std::size_t size = bytes.size();
    std::stringbuf data(std::move(bytes), std::ios::in);
    naming_file(name, [&] { stream_data(data, size, sink, encoding); });
}

Image read_image(const Path& file, const Monitor& monitor, Encoding encoding) {
    Image image;
    const auto keep = [&](const ImageInfo& info, ivec2 corner, Image& block) {
        monitor.progress("Reading " + file.filename().string(), float(corner.y) / float(info.size.y));
        place_block(image, info.size, corner, std::move(block));
    };
    stream_image(file, keep, encoding);
    return image;
}

Image8 decode_texture(std::string_view bytes, const Path& name, Encoding encoding) {
    return decode_texture(bytes, name, {.encoding = encoding}, {}).image;
}

DecodedTexture decode_texture(std::string_view bytes, const Path& name, Reduction reduction, const Monitor& monitor) {
    return naming_file(name, [&] {
        const Format format = sniff_format(bytes.substr(0, signature_bytes));
        DecodedTexture texture{.deep = true};
        if (format.decode != nullptr) {
            StoredLevel level = format.decode(bytes, reduction);
            if (!level.left_out.empty()) monitor.warn("{}: the file holds {}", name.string(), level.left_out);
            texture.deep = !std::holds_alternative<Image8>(level.image);
            texture.image = to_texture(std::move(level.image), reduction.encoding);
            reduction.halvings -= level.halvings;
        } else {
            stream_bytes(format, bytes, [&](const ImageInfo& info, ivec2 corner, Image& block) {
                place_block(texture.image, info.size, corner, to_image8(block, reduction.encoding));
            });
        }
        if (reduction.halvings > 0) texture.image = reduce(texture.image, reduction);
        return texture;
    });
}

ivec2 measure_texture(std::string_view bytes, const Path& name) {
    return naming_file(name, [&] {
        const Format format = sniff_format(bytes.substr(0, signature_bytes));
        if (format.measure != nullptr) return format.measure(bytes);
        ivec2 size(0);
        try {
            stream_bytes(format, bytes, [&](const ImageInfo& info, ivec2, Image&) {
                size = info.size;
                throw Cancelled();
            });
        } catch (const Cancelled&) {
            return size;  // the first block has told
        }
        return size;
    });
}

Image8 decode_height_as_normals(std::string_view bytes, const Path& name) {
    return naming_file(name, [&] {
        const Format format = sniff_format(bytes.substr(0, signature_bytes));
        if (format.decode != nullptr) {
            return std::visit([](const auto& image) { return height_to_normals(image); },
                              format.decode(bytes, {}).image);
        }
        Image heights;
        stream_bytes(format, bytes, [&](const ImageInfo& info, ivec2 corner, Image& block) {
            place_block(heights, info.size, corner, std::move(block));
        });
        return height_to_normals(heights);
    });
}

bool is_linear_format(const Path& file) {
    const std::string extension = extension_of(file);
    return extension == ".exr" || extension == ".hdr";
}

bool is_pq_format(const Path& file) {
    const std::string form = extension_of(file.stem());  // a frame's number may follow it
    return extension_of(file) == ".avif" && form.substr(0, form.find_last_not_of("_0123456789") + 1) == ".pq";
}

bool is_picture_format(const Path& file) {
    constexpr std::string_view others[] = {".png", ".jpg", ".jpeg", ".webp", ".avif"};
    return is_linear_format(file) || std::ranges::count(others, extension_of(file)) > 0;
}

bool is_image_path(const Path& file) {
    constexpr std::string_view others[] = {".pic", ".rgbe", ".xyze", ".png",  ".jpg", ".jpeg", ".tga", ".bmp",
                                           ".tif", ".tiff", ".webp", ".avif", ".dds", ".ktx2", ".gif", ".psd"};
    return is_linear_format(file) || std::ranges::count(others, extension_of(file)) > 0;
}

bool is_own_picture(std::string_view bytes) {
    constexpr std::size_t reach = 64;
    return bytes.substr(0, reach).find(software_name) != std::string_view::npos;
}

// The other formats hold more than limits::output_side.
void require_format_holds(const Path& file, ivec2 size) {
    if (extension_of(file) == ".webp") naming_file(file, [&] { require_webp_holds(size); });
}

void write_image(const Path& file, const Image& image) {
    write_file(file, naming_file(file, [&] {
                   if (image.empty()) fail("the picture is empty");
                   if (is_pq_format(file)) return encode_pq_avif(image);
                   if (!is_linear_format(file)) fail("a linear picture is written as .exr or .hdr, or as .pq.avif");
                   return extension_of(file) == ".exr" ? encode_exr(image) : encode_radiance(image);
               }));
}

void write_image(const Path& file, const Image8& image, float gamma) {
    write_file(file, naming_file(file, [&] {
                   const std::string extension = extension_of(file);
                   if (image.empty()) fail("the picture is empty");
                   if (extension == ".png") return encode_png(image, gamma);
                   if (extension == ".jpg" || extension == ".jpeg") return encode_jpeg(image);
                   if (extension == ".webp") return encode_webp(image);
                   if (is_pq_format(file)) return encode_pq_avif(to_image(image, Encoding::srgb));
                   if (extension == ".avif") return encode_avif(image, gamma);
                   fail("an 8-bit picture is written as .png or .jpg, or as .webp or .avif");
               }));
}

}  // namespace burnish
