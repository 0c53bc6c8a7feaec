#include <algorithm>
#include <charconv>

#include "core/files.hpp"
#include "core/text.hpp"
#include "io/environments/sibl.hpp"
#include "io/sources/file_names.hpp"
#include "io/sources/sources.hpp"

namespace burnish {
namespace {

constexpr std::size_t max_sibl_bytes = 1 << 20;
constexpr std::size_t max_sibl_lights = 64;

// One "key = value" line.
struct SiblEntry {
    const Path& file;
    int line;
    std::string key;  // in lower case
    std::string_view value;

    float number(std::string_view text, float min, float max) const {
        std::string digits(trim(text));
        std::ranges::replace(digits, ',', '.');  // as an editor in a German locale saves it
        float result = 0;
        const char* end = digits.data() + digits.size();
        const auto parsed = std::from_chars(digits.data() + (digits.starts_with('+') ? 1 : 0), end, result);
        if (parsed.ec != std::errc() || parsed.ptr != end || !(result >= min && result <= max)) {
            fail_in(file, "line {}: {} must be a number from {} to {}, not '{}'", line, key, min, max, text);
        }
        return result;
    }
    float turns() const { return number(value, -1000, 1000); }
    float factor() const { return number(value, 0, 1e6); }

    vec3 color() const {
        const auto parts = split(value, ',');
        if (parts.size() != 3) fail_in(file, "line {}: {} must be R,G,B, not '{}'", line, key, value);
        return {number(parts[0], 0, 255), number(parts[1], 0, 255), number(parts[2], 0, 255)};
    }
};

// What is in the quotes, or else what comes before any comment.
std::string_view bare_value(std::string_view text) {
    text = trim(text);
    if (text.starts_with('"')) return trim(text.substr(1, text.find('"', 1) - 1));
    return trim(text.substr(0, std::min({text.find(';'), text.find(" --"), text.find("\t--")})));
}

void apply_header_entry(SiblSet& set, const SiblEntry& entry) {
    if (entry.key == "name") set.name = entry.value;
    if (entry.key == "author") set.author = entry.value;
    if (entry.key == "icofile") set.icon = entry.value;
    if (entry.key == "north") set.north = entry.turns();
}

void apply_image_entry(SiblImage& image, const std::string& prefix, const SiblEntry& entry) {
    if (entry.key == prefix + "file") image.file = entry.value;
    if (entry.key == prefix + "map") image.map = int(entry.factor());
    if (entry.key == prefix + "u") image.offset.x = entry.turns();
    if (entry.key == prefix + "v") image.offset.y = entry.turns();
    if (entry.key == prefix + "multi") image.multiplier = entry.factor();
    if (entry.key == prefix + "gamma") image.gamma = entry.factor();
}

void apply_light_entry(SiblSet& set, const std::string& section, const SiblEntry& entry) {
    const std::string prefix = section == "sun" ? "sun" : "light";
    if (set.lights.empty() || set.lights.back().name != section) set.lights.push_back({section});
    if (set.lights.size() > max_sibl_lights) fail_in(entry.file, "over the limit of {} lights", max_sibl_lights);
    SiblLight& light = set.lights.back();
    if (entry.key == prefix + "color") light.color = entry.color();
    if (entry.key == prefix + "multi") light.multiplier = entry.factor();
    if (entry.key == prefix + "u") light.uv.x = entry.turns();
    if (entry.key == prefix + "v") light.uv.y = saturate(entry.turns());
}

}  // namespace

SiblSet parse_sibl(std::string bytes, const Path& file) {
    const std::string text = decode_text(std::move(bytes));
    SiblSet set;
    std::string section;
    int number = 0;
    for (std::string_view line : split(text, '\n')) {
        ++number;
        line = trim(line);
        if (line.starts_with('[')) section = lower_case(trim(line.substr(1, line.find(']') - 1)));
        const std::size_t equals = line.find('=');
        if (equals == std::string_view::npos || line.starts_with(';') || line.starts_with("--")) continue;

        const SiblEntry entry{file, number, lower_case(trim(line.substr(0, equals))),
                              bare_value(line.substr(equals + 1))};
        if (entry.value.empty()) continue;
        if (section == "header") apply_header_entry(set, entry);
        if (section == "background") apply_image_entry(set.background, "bg", entry);
        if (section == "enviroment" || section == "environment") apply_image_entry(set.blurred, "ev", entry);
        if (section == "reflection") apply_image_entry(set.reflection, "ref", entry);
        if (section == "sun" || section.starts_with("light")) apply_light_entry(set, section, entry);
    }
    return set;
}

SiblSet read_sibl(const Path& file, const LoadContext& context) {
    return parse_sibl(context.read(file, max_sibl_bytes), file);
}

std::optional<Path> find_sibl_file(const Path& path) {
    if (extension_of(path) == ".ibl") return path;
    for (const Path& file : list_source(path)) {
        if (extension_of(file) == ".ibl") return file;
    }
    return std::nullopt;
}

std::optional<Path> find_sibl_image(const Path& sibl_file, const std::string& name) {
    if (name.empty()) return std::nullopt;
    std::string portable = name;
    std::ranges::replace(portable, '\\', '/');
    const Path as_written =
        sibl_file.parent_path() / (is_in_archive(sibl_file) ? Path(portable).relative_path() : Path(portable));
    if (source_exists(as_written)) return as_written;
    for (const Path& file : list_source(absolute(sibl_file).parent_path())) {
        if (folded_name(file.filename().string()) == folded_name(as_written.filename().string())) return file;
    }
    return std::nullopt;
}

}  // namespace burnish
