#include <algorithm>
#include <array>
#include <charconv>
#include <map>

#include "core/text.hpp"
#include "io/models/obj/obj_file.hpp"
#include "io/models/obj/statements.hpp"

namespace burnish::obj {
namespace {

// What follows each keyword in one material. Of two statements with one keyword, the last counts.
using Definition = std::map<std::string, std::string, std::less<>>;

// Of two for one slot, the first wins.
constexpr std::pair<std::string_view, Slot> map_keywords[] = {
    {"map_kd", Slot::base_color}, {"map_ks", Slot::highlight_color}, {"map_ka", Slot::ambient_color},
    {"map_ke", Slot::emission},   {"map_d", Slot::opacity},          {"norm", Slot::normal},
    {"bump", Slot::normal},       {"map_pr", Slot::roughness},       {"map_ns", Slot::roughness},
    {"map_pm", Slot::metallic},   {"refl", Slot::metallic},          {"map_ps", Slot::sheen_color},
};

constexpr std::pair<std::string_view, std::string_view> keyword_aliases[] = {
    {"map_bump", "bump"}, {"map_kn", "norm"}, {"map_normal", "norm"}, {"map_refl", "refl"}, {"map_opacity", "map_d"}};

// An option takes one word, and then further numbers up to `most_arguments`.
struct MapOption {
    std::string_view name;
    std::size_t most_arguments = 1;
};

constexpr MapOption map_options[] = {
    {"-o", 3},   {"-s", 3},   {"-t", 3},  {"-mm", 2}, {"-bm"},   {"-clamp"},      {"-imfchan"},
    {"-blendu"}, {"-blendv"}, {"-boost"}, {"-cc"},    {"-type"}, {"-colorspace"}, {"-texres"},
};

// The whole word, so that "2.png" is a name.
bool is_number(std::string_view word) {
    double value = 0;
    return std::from_chars(word.data(), word.data() + word.size(), value).ptr == word.data() + word.size();
}

// Options may stand before or after the file's name, which keeps its own spacing.
ClassicMap read_map(std::string_view text, Slot slot, float& bump_strength) {
    const std::vector<std::string_view> words = words_of(text);
    ClassicMapping mapping{.slot = slot};
    std::string_view name;
    for (std::size_t i = 0; i < words.size();) {
        const std::string_view word = words[i++];
        const MapOption* option = std::ranges::find(map_options, word, &MapOption::name);
        if (option == std::end(map_options) || i == words.size()) {
            name = {name.empty() ? word.begin() : name.begin(), word.end()};
            continue;
        }
        const std::size_t first = i++;
        while (i < std::min(first + option->most_arguments, words.size()) && is_number(words[i])) ++i;
        const auto number = [&](std::size_t n, double fallback) {
            return float(first + n < i ? read_number(words[first + n]).value_or(fallback) : fallback);
        };
        if (word == "-o") mapping.transform[2] = {number(0, 0), number(1, 0), 1};
        if (word == "-s") mapping.transform[0].x = number(0, 1);
        if (word == "-s") mapping.transform[1].y = number(1, 1);
        if (word == "-bm") bump_strength = number(0, 1);
        if (word == "-clamp") mapping.wrap_u = mapping.wrap_v = words[first] == "off" ? Wrap::repeat : Wrap::clamp;
        if (word == "-imfchan" && words[first].size() == 1)
            mapping.channel = int(std::string_view("rgb").find(words[first]));
    }
    return {std::string(name), mapping};
}

std::optional<float> number_in(const Definition& definition, std::string_view keyword) {
    const auto found = definition.find(keyword);
    return found == definition.end() ? std::nullopt : std::optional(float(read_numbers(found->second).values[0]));
}

// One number stands for grey. Spectral and XYZ colours are left out.
std::optional<vec3> color_in(const Definition& definition, std::string_view keyword) {
    const auto found = definition.find(keyword);
    if (found == definition.end() || found->second.starts_with("spectral") || found->second.starts_with("xyz"))
        return {};
    const Numbers numbers = read_numbers(found->second);
    return numbers.count == 1 ? vec3(float(numbers.values[0])) : vec3(numbers.values);
}

// Some scanners write Tr 1 for opaque, and nobody exports a material that cannot be seen.
bool is_wholly_transparent(const Definition& definition) {
    return !definition.contains("d") && number_in(definition, "tr") >= 1;
}

float opacity_in(const Definition& definition) {
    if (is_wholly_transparent(definition)) return 1;
    return number_in(definition, "d").value_or(1 - number_in(definition, "tr").value_or(0));
}

// Exporters write white or black for no filter, or repeat the opacity in it.
bool has_filter(const Definition& definition) {
    const vec3 filter = color_in(definition, "tf").value_or(vec3(1));
    const float opacity = opacity_in(definition);
    return std::ranges::none_of(std::array{0.0F, 1.0F, opacity, 1 - opacity},
                                [&](float grey) { return glm::distance(filter, vec3(grey)) < 0.01F; });
}

void note_omissions(const Definition& definition, bool from_blender, std::set<std::string>& warnings) {
    if (is_wholly_transparent(definition)) warnings.emplace("Tr 1 with no d would be invisible, and is read as opaque");
    if (has_filter(definition)) warnings.emplace("Tf, the colour of transmitted light, is left out");
    for (const auto& [keyword, rest] : definition) {
        const bool is_map = keyword.starts_with("map_") || keyword == "disp" || keyword == "decal" || keyword == "refl";
        const bool is_read = std::ranges::count(map_keywords, keyword, &std::pair<std::string_view, Slot>::first) > 0 &&
                             (keyword != "refl" || from_blender);
        if (keyword == "map_tr") {
            if (!definition.contains("map_d")) warnings.emplace("map_Tr is left out; name an opacity map with map_d");
        } else if (is_map && !is_read && keyword != "map_aat") {
            warnings.insert(fmt::format("{} is not supported and is left out", keyword));
        } else if (!is_map && (rest.starts_with("spectral") || rest.starts_with("xyz"))) {
            warnings.emplace("spectral and XYZ colours are left out");
        }
    }
}

ClassicValues values_of(const Definition& definition) {
    const auto number = [&](std::string_view keyword) { return number_in(definition, keyword); };
    return {
        .diffuse = color_in(definition, "kd"),
        .specular = color_in(definition, "ks"),
        .ambient = color_in(definition, "ka"),
        .emission = color_in(definition, "ke"),
        .shininess = number("ns"),
        .roughness = number("pr"),
        .metallic = number("pm"),
        .ior = number("ni"),
        .opacity = opacity_in(definition),
        .sheen = number("ps").value_or(0),
        .clearcoat = number("pc").value_or(0),
        .clearcoat_roughness = number("pcr").value_or(0),
        .anisotropy = number("aniso").value_or(0),
        .anisotropy_turns = number("anisor").value_or(0),
    };
}

// Blender keeps its physical values in the classic ones, so they can be had back exactly.
void undo_blender_export(const Definition& definition, ClassicValues& values) {
    constexpr float highest_ns = 1000;  // it writes Ns = 1000 (1 - roughness)^2
    if (values.shininess && !values.roughness)
        values.roughness = 1 - std::sqrt(saturate(*values.shininess / highest_ns));
    const float illum = number_in(definition, "illum").value_or(0);
    const bool reflects = illum == 3 || illum == 6;  // MTL's models with ray-traced reflection
    if (reflects && values.ambient && !values.metallic) values.metallic = values.ambient->r;
    if (definition.contains("map_kd")) values.diffuse.reset();
}

ClassicMaterial classic_of(const std::string& name, const Definition& definition, bool from_blender) {
    ClassicMaterial classic{name, values_of(definition)};
    if (from_blender) undo_blender_export(definition, classic.values);
    for (const auto& [keyword, slot] : map_keywords) {
        // To all but Blender, refl is a reflection map and map_Ns is gloss.
        const auto found = definition.find(keyword);
        if (found == definition.end() || (keyword == "refl" && !from_blender)) continue;
        float bump_strength = 1;
        ClassicMap map = read_map(found->second, slot, bump_strength);
        map.mapping.gloss = keyword == "map_ns" && !from_blender;
        if (keyword == (definition.contains("norm") ? "norm" : "bump")) classic.values.bump_strength = bump_strength;
        if (!map.reference.empty()) classic.maps.push_back(std::move(map));
    }
    return classic;
}

}  // namespace

std::vector<ClassicMaterial> parse_mtl(std::string_view text, std::set<std::string>& warnings) {
    std::vector<std::pair<std::string, Definition>> definitions;
    StatementReader reader(text);
    for (Statement statement; reader.next(statement);) {
        for (const auto& [alias, meaning] : keyword_aliases) {
            if (statement.keyword == alias) statement.keyword = meaning;
        }
        if (statement.keyword == "d" && statement.rest.starts_with("-halo")) {
            take_word(statement.rest);
            warnings.emplace("d -halo is read as a plain d");
        }
        if (statement.keyword == "newmtl") {
            definitions.emplace_back(statement.rest, Definition());
        } else if (!definitions.empty() && !statement.rest.empty()) {
            definitions.back().second[statement.keyword] = statement.rest;
        }
    }
    const bool from_blender = trim(text).starts_with("# Blender");
    constexpr std::size_t longest_comment = 500;
    const std::string_view opening_comment = text.substr(0, std::min(text.find("newmtl"), longest_comment));
    std::vector<ClassicMaterial> materials;
    materials.reserve(definitions.size());
    for (const auto& [name, definition] : definitions) {
        materials.push_back(classic_of(name, definition, from_blender));
        materials.back().generator = opening_comment;
        note_omissions(definition, from_blender, warnings);
    }
    return materials;
}

}  // namespace burnish::obj
