#include "image/gpu_texture.hpp"

#include <half.h>

#include <algorithm>

#include "core/bytes.hpp"

namespace burnish {
namespace {

using std::uint32_t, std::uint64_t;

template <class Number>
void append_texels_as(std::string& out, const Image& image, int channels) {
    const std::size_t start = out.size();
    out.resize(start + image.texels.size() * std::size_t(channels) * sizeof(Number));
    char* next = &out[start];
    for (const vec4& texel : image.texels) {
        for (int c = 0; c < channels; ++c, next += sizeof(Number)) {
            const Number value(texel[c]);
            std::memcpy(next, &value, sizeof(Number));
        }
    }
}

// How a texture's numbers are stored, and what each container calls that.
struct TexelFormat {
    int channels;
    int bits;

    std::size_t bytes() const { return std::size_t(channels * bits / 8); }
    uint32_t vulkan() const { return bits == 16 ? (channels == 2 ? 83 : 97) : (channels == 2 ? 103 : 109); }
    uint32_t dxgi() const { return bits == 16 ? (channels == 2 ? 34 : 10) : (channels == 2 ? 16 : 2); }

    std::size_t level_bytes(const std::vector<const Image*>& faces) const {
        return faces.size() * faces[0]->texels.size() * bytes();
    }
    void append(std::string& out, const Image& image) const {
        (bits == 16 ? append_texels_as<Imath::half> : append_texels_as<float>)(out, image, channels);
    }
};

std::size_t round_up(std::size_t size, std::size_t multiple) {
    return (size + multiple - 1) / multiple * multiple;
}

// A basic descriptor block, from the Khronos Data Format Specification 1.3.
std::string data_format_descriptor(TexelFormat format) {
    const int block_size = 24 + 16 * format.channels;
    std::string out;
    append_numbers<uint32_t>(out, 4 + block_size, 0);
    append_numbers<std::uint16_t>(out, 2, block_size);    // version 1.3
    append_numbers<std::uint8_t>(out, 1, 1, 1, 0);        // RGBSDA, BT.709 primaries, linear, straight alpha
    append_numbers<uint32_t>(out, 0, format.bytes(), 0);  // blocks of one texel, in one plane
    for (int c = 0; c < format.channels; ++c) {
        constexpr int signed_float = 0xc0;
        constexpr int alpha = 15;
        append_numbers<std::uint16_t>(out, c * format.bits);
        append_numbers<std::uint8_t>(out, format.bits - 1, signed_float | (c == 3 ? alpha : c), 0, 0, 0, 0);
        append_numbers<float>(out, -1, 1);
    }
    return out;
}

std::string key_value_data(const std::map<std::string, std::string>& metadata) {
    std::string out;
    for (const auto& [key, value] : metadata) {
        append_numbers<uint32_t>(out, key.size() + value.size() + 2);
        out.append(key).append(1, '\0').append(value).append(1, '\0');
        out.resize(round_up(out.size(), 4));
    }
    return out;
}

}  // namespace

GpuTexture cube_texture(std::span<const CubeImage> levels) {
    GpuTexture texture;
    for (const CubeImage& cube : levels) {
        auto& faces = texture.levels.emplace_back();
        for (const Image& face : cube) faces.push_back(&face);
    }
    return texture;
}

int float_bits_needed(const GpuTexture& texture) {
    const auto overflows = [](const vec4& texel) { return max_component(texel) > float(LARGEST_HALF); };
    for (const auto& faces : texture.levels) {
        for (const Image* face : faces) {
            if (std::ranges::any_of(face->texels, overflows)) return 32;
        }
    }
    return 16;
}

std::string encode_ktx1(const GpuTexture& texture, const std::map<std::string, std::string>& metadata) {
    constexpr uint32_t byte_order = 0x04030201;
    constexpr uint32_t half_float = 0x140b;
    const TexelFormat format{texture.channels, 16};
    const uint32_t layout = format.channels == 2 ? 0x8227 : 0x1908;    // GL_RG, GL_RGBA
    const uint32_t internal = format.channels == 2 ? 0x822f : 0x881a;  // GL_RG16F, GL_RGBA16F
    const auto& levels = texture.levels;
    const std::string pairs = key_value_data(metadata);

    std::string out = "\xabKTX 11\xbb\r\n\x1a\n";
    append_numbers<uint32_t>(out, byte_order, half_float, format.bits / 8, layout, internal, layout);
    append_numbers<uint32_t>(out, levels[0][0]->width, levels[0][0]->height, 0, 0);  // no depth or layers
    append_numbers<uint32_t>(out, levels[0].size(), levels.size(), pairs.size());
    out += pairs;
    for (const auto& faces : levels) {
        append_numbers<uint32_t>(out, faces[0]->texels.size() * format.bytes());  // of one face
        for (const Image* face : faces) format.append(out, *face);
    }
    return out;
}

std::string encode_ktx2(const GpuTexture& texture, int bits) {
    const TexelFormat format{texture.channels, bits};
    const auto& levels = texture.levels;
    const std::string descriptor = data_format_descriptor(format);
    const std::string metadata = key_value_data({{"KTXwriter", "Burnish"}});
    const std::size_t descriptor_start = 80 + 24 * levels.size();
    const std::size_t metadata_start = descriptor_start + descriptor.size();

    // The index lists the levels from the largest, but their data runs from the smallest.
    std::vector<std::size_t> starts(levels.size());
    std::size_t end = round_up(metadata_start + metadata.size(), format.bytes());
    for (std::size_t level = levels.size(); level-- > 0; end += format.level_bytes(levels[level])) starts[level] = end;

    std::string out = "\xabKTX 20\xbb\r\n\x1a\n";
    out.reserve(end);
    append_numbers<uint32_t>(out, format.vulkan(), bits / 8, levels[0][0]->width, levels[0][0]->height);
    append_numbers<uint32_t>(out, 0, 0, levels[0].size(), levels.size(), 0);  // no depth, layers or supercompression
    append_numbers<uint32_t>(out, descriptor_start, descriptor.size(), metadata_start, metadata.size());
    append_numbers<uint64_t>(out, 0, 0);
    for (std::size_t level = 0; level < levels.size(); ++level) {
        const std::size_t size = format.level_bytes(levels[level]);
        append_numbers<uint64_t>(out, starts[level], size, size);
    }
    out.append(descriptor).append(metadata).resize(starts.back());
    for (std::size_t level = levels.size(); level-- > 0;) {
        for (const Image* face : levels[level]) format.append(out, *face);
    }
    return out;
}

std::string encode_dds(const GpuTexture& texture, int bits) {
    const TexelFormat format{texture.channels, bits};
    const auto& levels = texture.levels;
    const Image& top = *levels[0][0];
    const bool cube = levels[0].size() == 6;
    const bool mipped = levels.size() > 1;
    const uint32_t fields = 0x100f | (mipped ? 0x20000 : 0);  // caps, height, width, pitch, format; the mip count
    const uint32_t caps = 0x1000 | (cube || mipped ? 0x8 : 0) | (mipped ? 0x400000 : 0);  // texture, complex, mipmap

    std::string out = "DDS ";
    append_numbers<uint32_t>(out, 124, fields, top.height, top.width, format.bytes() * top.width, 0, levels.size());
    out.append(11 * sizeof(uint32_t), '\0');
    append_numbers<uint32_t>(out, 32, 0x4);  // the pixel format is a four-character code, which defers to DXGI
    out.append("DX10").append(5 * sizeof(uint32_t), '\0');
    append_numbers<uint32_t>(out, caps, cube ? 0xfe00 : 0, 0, 0, 0);
    append_numbers<uint32_t>(out, format.dxgi(), 3, cube ? 0x4 : 0, 1, 0);  // 2D, one element

    for (std::size_t face = 0; face < levels[0].size(); ++face) {
        for (const auto& faces : levels) format.append(out, *faces[face]);
    }
    return out;
}

}  // namespace burnish
