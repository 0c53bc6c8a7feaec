#include "content/cube_file.hpp"

#include <cctype>
#include <charconv>
#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"

namespace burnish {
namespace {

constexpr int largest_lut = 256;  // the format's limit, and the largest volume that OpenGL 3.3 promises
constexpr std::size_t longest_cube_file = std::size_t(512) << 20;

std::string_view take_word(std::string_view& text) {
    const std::string_view word = text.substr(0, text.find_first_of(" \t"));
    text = trim(text.substr(word.size()));
    return word;
}

vec3 parse_cube_numbers(std::string_view text, int count) {
    vec3 numbers(0);
    for (int i = 0; i < count; ++i) {
        std::string_view word = take_word(text);
        if (word.starts_with('+')) word.remove_prefix(1);
        double number = 0;
        const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
        const bool valid = error == std::errc() && end == word.data() + word.size() && std::abs(number) < 1e37;
        if (!valid || (i == count - 1 && !text.empty())) fail("expected {} number{}", count, count == 1 ? "" : "s");
        numbers[i] = float(number);
    }
    return numbers;
}

// Other keywords, such as TITLE, say nothing about the table.
void read_cube_line(std::string_view line, Lut& lut) {
    if (std::isalpha(static_cast<unsigned char>(line.front())) == 0) {
        lut.entries.emplace_back(parse_cube_numbers(line, 3), 1);
        return;
    }
    const std::string keyword = lower_case(take_word(line));
    if (keyword == "lut_1d_size") fail("a 1D table is not supported; export a 3D one");
    if (keyword == "domain_min") lut.domain_min = parse_cube_numbers(line, 3);
    if (keyword == "domain_max") lut.domain_max = parse_cube_numbers(line, 3);
    if (keyword == "lut_3d_input_range") {
        const vec3 range = parse_cube_numbers(line, 2);
        lut.domain_min = vec3(range.x);
        lut.domain_max = vec3(range.y);
    }
    if (keyword == "lut_3d_size") {
        const float size = parse_cube_numbers(line, 1).x;
        if (size < 2 || size > largest_lut || size != std::floor(size))
            fail("LUT_3D_SIZE must be a whole number from 2 to {}", largest_lut);
        lut.size = int(size);
    }
}

}  // namespace

Lut read_cube_file(const Path& file, const LoadContext& context) {
    const std::string text = decode_text(context.read(file, longest_cube_file));
    for (const char* keyword : {"LUT_IN_VIDEO_RANGE", "LUT_OUT_VIDEO_RANGE"}) {
        if (text.find(keyword) != std::string::npos) context.monitor.warn("{}: {} is ignored", file.string(), keyword);
    }
    Lut lut;
    int number = 0;
    for (const std::string_view whole : split(text, '\n')) {
        ++number;
        try {
            if (const auto line = trim(whole.substr(0, whole.find('#'))); !line.empty()) read_cube_line(line, lut);
        } catch (const Error& error) {
            fail_in(file, "line {}: {}", number, error.what());
        }
    }
    if (lut.size == 0) fail_in(file, "not a .cube file: it has no LUT_3D_SIZE");
    if (const int needed = lut.size * lut.size * lut.size; std::ssize(lut.entries) != needed) {
        fail_in(file, "a table of size {} needs {} entries, but it has {}", lut.size, needed, lut.entries.size());
    }
    if (glm::any(glm::lessThanEqual(lut.domain_max, lut.domain_min))) fail_in(file, "its domain is empty");
    return lut;
}

}  // namespace burnish
