// Radiance pictures (Ward, "Real Pixels", 1991): a text header, then texels that share one exponent.
#include <algorithm>
#include <array>
#include <charconv>
#include <span>

#include "core/text.hpp"
#include "image/formats.hpp"

namespace burnish {
namespace {

constexpr int exponent_bias = 128 + 8;  // mantissas are 8-bit fractions
constexpr int longest_run = 127;

// Only scanlines of these lengths may be run-length coded channel by channel.
bool allows_channel_runs(int length) {
    return length >= 8 && length <= 0x7fff;
}

struct RadianceHeader {
    ivec2 size{0};
    bool by_columns = false;  // a scanline is a column
    bool from_right = false;
    bool from_bottom = false;
    bool xyz = false;
    vec3 exposure{1};  // what the stored values have been multiplied by
};

std::uint8_t next_byte(std::streambuf& data) {
    const int byte = data.sbumpc();
    if (byte == std::streambuf::traits_type::eof()) fail("the file is cut short");
    return std::uint8_t(byte);
}

// Lines may be of any length, but those that matter are short.
std::string next_header_line(std::streambuf& data) {
    constexpr std::size_t longest_kept = 256;
    std::string line;
    for (std::uint8_t byte = 0; (byte = next_byte(data)) != '\n';) {
        if (line.size() < longest_kept) line += byte == '\t' ? ' ' : char(byte);
    }
    return line.ends_with('\r') ? line.substr(0, line.size() - 1) : line;
}

std::vector<std::string_view> header_words(std::string_view text) {
    std::vector<std::string_view> words = split(text, ' ');
    std::erase(words, "");
    return words;
}

template <class Number>
Number positive_number(std::string_view word, std::string_view meaning) {
    if (word.starts_with('+')) word.remove_prefix(1);
    Number value = 0;
    const char* end = word.data() + word.size();
    if (std::from_chars(word.data(), end, value).ptr != end || !(value > 0) || !std::isfinite(value)) {
        fail("the header's {} is not a positive number", meaning);
    }
    return value;
}

// A line that starts with a space is quoted from an earlier file's header, and matches nothing here.
void apply_header_line(RadianceHeader& header, std::string_view line) {
    const std::string_view key = line.substr(0, line.find('='));
    const std::string_view value = trim(line.substr(std::min(key.size() + 1, line.size())));
    if (key == "FORMAT") {
        header.xyz = value == "32-bit_rle_xyze";
        if (!header.xyz && value != "32-bit_rle_rgbe") fail("the header's FORMAT is neither RGBE nor XYZE");
    } else if (key == "EXPOSURE" && value.find_first_not_of("0.") != std::string_view::npos) {  // 0 means unknown
        header.exposure *= positive_number<float>(value, key);
    } else if (key == "COLORCORR") {
        const auto words = header_words(value);
        if (words.size() != 3) fail("the header's COLORCORR is not three numbers");
        for (int c = 0; c < 3; ++c) header.exposure[c] *= positive_number<float>(words[std::size_t(c)], key);
    }
}

RadianceHeader read_radiance_header(std::streambuf& data, std::size_t file_bytes) {
    RadianceHeader header;
    std::string line;
    while (!(line = next_header_line(data)).empty()) apply_header_line(header, line);
    while (line.empty()) line = next_header_line(data);

    // "-Y 512 +X 1024" names the slow axis first, and Y points up.
    auto words = header_words(line);
    header.by_columns = words.size() == 4 && words[0].ends_with('X');
    if (header.by_columns) std::rotate(words.begin(), words.begin() + 2, words.end());
    if (words.size() != 4 || (words[0] != "-Y" && words[0] != "+Y") || (words[2] != "-X" && words[2] != "+X")) {
        fail("the header does not end in a size such as '-Y 512 +X 1024'");
    }
    header.from_bottom = words[0] == "+Y";
    header.from_right = words[2] == "-X";
    constexpr double best_ratio = 64;  // of the older runs, at one count a run; the newer reach 16
    header.size = checked_image_size(positive_number<std::int64_t>(words[3], "width"),
                                     positive_number<std::int64_t>(words[1], "height"), file_bytes, best_ratio);
    return header;
}

Rgba8 next_rgbe(std::streambuf& data) {
    return Rgba8{next_byte(data), next_byte(data), next_byte(data), next_byte(data)};
}

void read_channel_runs(std::streambuf& data, std::span<Rgba8> line) {
    for (int channel = 0; channel < 4; ++channel) {
        for (std::size_t x = 0; x < line.size();) {
            const std::size_t code = next_byte(data);
            const bool run = code > 128;
            const std::size_t end = x + (run ? code - 128 : code);
            if (end == x || end > line.size()) fail("a run does not fit its scanline");
            const std::uint8_t repeated = run ? next_byte(data) : 0;
            for (; x < end; ++x) line[x][channel] = run ? repeated : next_byte(data);
        }
    }
}

// Whole texels, among which (1, 1, 1, n) repeats the last one; such counts in a row are digits in base 256.
void read_texel_runs(std::streambuf& data, Rgba8 first, std::span<Rgba8> line) {
    line[0] = first;
    int shift = 0;
    for (std::size_t x = 1; x < line.size();) {
        const Rgba8 texel = next_rgbe(data);
        const bool run = texel.r == 1 && texel.g == 1 && texel.b == 1;
        const std::size_t count = run ? std::size_t(texel.a) << shift : 1;
        if (count > line.size() - x || shift > 16) fail("a run does not fit its scanline");
        std::ranges::fill(line.subspan(x, count), Rgba8(run ? line[x - 1] : texel));
        x += count;
        shift = run ? shift + 8 : 0;
    }
}

void read_scanline(std::streambuf& data, std::span<Rgba8> line) {
    const Rgba8 first = next_rgbe(data);
    if (!allows_channel_runs(int(line.size())) || first.r != 2 || first.g != 2 || first.b >= 128) {
        return read_texel_runs(data, first, line);
    }
    if (std::size_t(first.b << 8 | first.a) != line.size()) fail("a scanline's length differs from the header's");
    read_channel_runs(data, line);
}

vec3 from_rgbe(Rgba8 texel) {
    static const auto scales = [] {
        std::array<float, 256> table{};
        for (std::size_t e = 1; e < table.size(); ++e) table[e] = std::ldexp(1.0F, int(e) - exponent_bias);
        return table;
    }();
    return vec3(texel) * scales[texel.a];
}

Rgba8 to_rgbe(vec3 color) {
    for (int c = 0; c < 3; ++c) color[c] = color[c] > 0 ? std::min(color[c], 1e38F) : 0;
    if (max_component(color) < 1e-32F) return Rgba8(0);
    int exponent = 0;
    if (std::frexp(max_component(color), &exponent) * 256 >= 255.5F) ++exponent;  // it would round up to 256
    return {glm::floor(color * std::ldexp(256.0F, -exponent) + 0.5F), exponent + 128};
}

void append_runs(std::string& out, std::string_view values) {
    const auto run_at = [&](std::size_t x) {
        const std::string_view rest = values.substr(x, longest_run);
        return std::min(rest.find_first_not_of(rest[0]), rest.size());
    };
    constexpr std::size_t shortest_run = 3;
    while (!values.empty()) {
        std::size_t literal = 0;
        while (literal < std::min<std::size_t>(values.size(), 128) && run_at(literal) < shortest_run) ++literal;
        const std::size_t count = literal > 0 ? literal : run_at(0);
        out += char(literal > 0 ? count : 128 + count);
        out += values.substr(0, literal > 0 ? count : 1);
        values.remove_prefix(count);
    }
}

}  // namespace

void decode_radiance(std::streambuf& data, std::size_t file_bytes, const BlockSink& sink) {
    const RadianceHeader header = read_radiance_header(data, file_bytes);
    const auto oriented = [&](int along, int across) {
        return header.by_columns ? ivec2(across, along) : ivec2(along, across);
    };
    const ivec2 extent = oriented(header.size.x, header.size.y);  // a scanline's length, and their number
    const ivec2 reversed = oriented(header.from_right, header.from_bottom);

    std::vector<Rgba8> line(std::size_t(extent.x));
    const vec3 gain = 1.0F / header.exposure;
    Image block;
    for (int done = 0; done < extent.y; done += rows_per_block) {
        const int count = std::min(rows_per_block, extent.y - done);
        reset_block(block, oriented(extent.x, count));
        for (int i = 0; i < count; ++i) {
            read_scanline(data, line);
            if (reversed.x != 0) std::ranges::reverse(line);
            for (int along = 0; along < extent.x; ++along) {
                const vec3 color = from_rgbe(line[std::size_t(along)]) * gain;
                const ivec2 at = oriented(along, reversed.y != 0 ? count - 1 - i : i);
                block.at(at.x, at.y) = vec4(header.xyz ? xyz_to_linear(color) : color, 1);
            }
        }
        sink({header.size, "Radiance", true}, oriented(0, reversed.y != 0 ? extent.y - done - count : done), block);
    }
}

std::string encode_radiance(const Image& image) {
    std::string out = fmt::format("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {} +X {}\n", image.height, image.width);
    const Image8 packed = map_texels(image, [](vec4 texel) { return to_rgbe(texel); });
    if (!allows_channel_runs(image.width)) {
        return out.append(reinterpret_cast<const char*>(packed.texels.data()), packed.texels.size() * sizeof(Rgba8));
    }
    std::string values(std::size_t(image.width), '\0');
    for (int y = 0; y < image.height; ++y) {
        out += {2, 2, char(image.width >> 8), char(image.width)};
        for (int channel = 0; channel < 4; ++channel) {
            for (int x = 0; x < image.width; ++x) values[std::size_t(x)] = char(packed.at(x, y)[channel]);
            append_runs(out, values);
        }
    }
    return out;
}

}  // namespace burnish
