#include "scene/settings/typed_values.hpp"

#include <algorithm>
#include <charconv>

#include "core/error.hpp"
#include "core/text.hpp"

namespace burnish {
namespace {

// As CSS has them.
constexpr std::pair<std::string_view, std::string_view> color_names[] = {
    {"white", "fff"}, {"black", "000"},    {"grey", "808080"},   {"gray", "808080"},
    {"red", "f00"},   {"green", "008000"}, {"blue", "00f"},      {"yellow", "ff0"},
    {"cyan", "0ff"},  {"magenta", "f0f"},  {"orange", "ffa500"}, {"purple", "800080"}};

std::optional<int> parse_level(std::string_view digits, int base) {
    unsigned level = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), level, base);
    if (error != std::errc() || end != digits.data() + digits.size() || level > 255) return std::nullopt;
    return int(level);
}

std::optional<vec3> parse_hex_color(std::string_view digits) {
    if (digits.size() != 3 && digits.size() != 6) return std::nullopt;
    const std::size_t width = digits.size() / 3;
    vec3 color;
    for (int i = 0; i < 3; ++i) {
        const std::optional<int> level = parse_level(digits.substr(std::size_t(i) * width, width), 16);
        if (!level) return std::nullopt;
        color[i] = float(*level) / (width == 1 ? 15.0F : 255.0F);
    }
    return color;
}

}  // namespace

std::vector<std::string_view> split_numbers(std::string_view text) {
    text = trim(text);
    if (text.find(';') != std::string_view::npos) return split(text, ';');
    std::vector<std::string_view> words = split(text, ' ');
    std::erase(words, "");
    const auto touches_comma = [](std::string_view word) { return word.starts_with(',') || word.ends_with(','); };
    return words.size() > 1 && std::ranges::none_of(words, touches_comma) ? words : split(text, ',');
}

std::optional<vec3> parse_web_color(std::string_view text, double largest_plain) {
    const std::string lower = lower_case(trim(text));
    std::string_view word = lower;
    for (const auto& [name, digits] : color_names) {
        if (word == name) return parse_hex_color(digits);
    }
    if (word.starts_with('#')) return parse_hex_color(word.substr(1));
    const bool says_levels = word.starts_with("rgb(") && word.ends_with(')');
    const std::vector<std::string_view> parts = split_numbers(says_levels ? word.substr(4, word.size() - 5) : word);
    if (parts.size() != 3) return word.size() == 6 ? parse_hex_color(word) : std::nullopt;  // a shell eats a bare #

    vec3 levels;
    for (int i = 0; i < 3; ++i) {
        const std::optional<int> level = parse_level(trim(parts[std::size_t(i)]), 10);
        if (!level) return std::nullopt;
        levels[i] = float(*level);
    }
    if (!says_levels && max_component(levels) <= largest_plain) return std::nullopt;
    return levels / 255.0F;
}

void give_way_to(std::string_view setting, CameraSettings& camera) {
    if (setting == "target") camera.use_target = true;
    if (setting == "fov") camera.focal_length = 0;
    if (setting == "orbit" || setting == "eye") {
        camera.index = -1;
        camera.use_eye = setting == "eye";
    }
    if (setting == "fill" && camera.fill > 0 && !camera.use_eye) {
        camera.use_target = false;
        camera.distance = 0;
    }
}

void apply_background(Settings& settings, std::string_view text) {
    const std::vector<std::string>& kinds = find_field(settings_fields(), "background").choices;
    const std::string word = lower_case(trim(text));
    if (word == "transparent") return apply_setting(settings, "background", "none");
    if (std::ranges::count(kinds, word) > 0) return apply_setting(settings, "background", word);
    if (split_numbers(word).size() == 1 && !parse_web_color(word, 1)) {
        fail_usage("background: '{}' is not one of {}, transparent, or a colour: {}{}", text, join(kinds, ", "),
                   color_forms, suggestion(text, kinds));
    }
    apply_setting(settings, "background_color", text);
    settings.background.kind = Background::color;
}

}  // namespace burnish
