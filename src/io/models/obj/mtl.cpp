#include "io/models/obj/mtl.hpp"

#include <tiny_obj_loader.h>

#include <algorithm>
#include <charconv>
#include <sstream>

#include "core/text.hpp"
#include "io/models/obj/statements.hpp"

// tinyobjloader reads one strict spelling and does not say which values a material left out. So each statement is
// rewritten for it, and followed by "has_KEYWORD 1", which it hands back among the unknown parameters.
namespace burnish::obj {
namespace {

using Mtl = tinyobj::material_t;

constexpr std::string_view color_keywords[] = {"Ka", "Kd", "Ks", "Ke"};
constexpr std::string_view number_keywords[] = {"Ns", "Ni", "d",  "Tr",  "illum", "Pr",
                                                "Pm", "Ps", "Pc", "Pcr", "aniso", "anisor"};

struct MapKeyword {
    std::string_view keyword;
    Slot slot;
    std::string Mtl::*name;
    tinyobj::texture_option_t Mtl::*options;
};

// Of two for one slot, the first wins.
const MapKeyword map_keywords[] = {
    {"map_Kd", Slot::base_color, &Mtl::diffuse_texname, &Mtl::diffuse_texopt},
    {"map_Ks", Slot::highlight_color, &Mtl::specular_texname, &Mtl::specular_texopt},
    {"map_Ka", Slot::ambient_color, &Mtl::ambient_texname, &Mtl::ambient_texopt},
    {"map_Ke", Slot::emission, &Mtl::emissive_texname, &Mtl::emissive_texopt},
    {"map_d", Slot::opacity, &Mtl::alpha_texname, &Mtl::alpha_texopt},
    {"norm", Slot::normal, &Mtl::normal_texname, &Mtl::normal_texopt},
    {"bump", Slot::normal, &Mtl::bump_texname, &Mtl::bump_texopt},
    {"map_Pr", Slot::roughness, &Mtl::roughness_texname, &Mtl::roughness_texopt},
    {"map_Ns", Slot::roughness, &Mtl::specular_highlight_texname, &Mtl::specular_highlight_texopt},
    {"map_Pm", Slot::metallic, &Mtl::metallic_texname, &Mtl::metallic_texopt},
    {"refl", Slot::metallic, &Mtl::reflection_texname, &Mtl::reflection_texopt},
    {"map_Ps", Slot::sheen_color, &Mtl::sheen_texname, &Mtl::sheen_texopt},
};

constexpr std::pair<std::string_view, std::string_view> keyword_aliases[] = {
    {"map_bump", "bump"}, {"map_kn", "norm"}, {"map_normal", "norm"}, {"map_refl", "refl"}, {"map_opacity", "map_d"}};

// An option takes one word, or up to `arguments` numbers of which those left out are `padding`.
struct MapOption {
    std::string_view name;
    std::size_t arguments = 1;
    std::string_view padding;
};

constexpr MapOption map_options[] = {
    {"-o", 3, "0"}, {"-s", 3, "1"}, {"-t", 3, "0"}, {"-mm", 2, "1"}, {"-bm"},   {"-clamp"},      {"-imfchan"},
    {"-blendu"},    {"-blendv"},    {"-boost"},     {"-cc"},         {"-type"}, {"-colorspace"}, {"-texres"},
};
constexpr std::string_view options_used[] = {"-o", "-s", "-bm", "-clamp", "-imfchan"};

bool is_number(std::string_view word) {
    double value = 0;
    return std::from_chars(word.data(), word.data() + word.size(), value).ptr == word.data() + word.size();
}

// The options, wherever they stood, and then the name with its own spacing.
std::string options_first(std::string_view text) {
    const std::vector<std::string_view> words = words_of(text);
    std::string options;
    std::string_view name;
    for (std::size_t i = 0; i < words.size();) {
        const std::string_view word = words[i++];
        const MapOption* option = std::ranges::find(map_options, word, &MapOption::name);
        if (option == std::end(map_options) || i == words.size()) {
            name = {name.empty() ? word.begin() : name.begin(), word.end()};
            continue;
        }
        std::string rewritten(word);
        for (std::size_t n = 0; n < option->arguments; ++n) {
            const bool given = n == 0 || (i < words.size() && is_number(words[i]));
            rewritten.append(" ").append(given ? words[i++] : option->padding);
        }
        if (std::ranges::count(options_used, word) > 0) options += rewritten + ' ';
    }
    return options.append(name);
}

// One number stands for grey. Spectral and XYZ colours are left out.
std::string three_numbers(std::string_view text) {
    const std::string numbers = plain_numbers(text);
    const std::vector<std::string_view> words = words_of(numbers);
    if (words.empty() || words[0] == "spectral" || words[0] == "xyz") return {};
    return words.size() == 1 ? fmt::format("{0} {0} {0}", words[0]) : numbers;
}

std::string strict_statement(const Statement& statement) {
    std::string_view keyword = statement.keyword;
    for (const auto& [alias, meaning] : keyword_aliases) keyword = keyword == alias ? meaning : keyword;
    const auto line = [](std::string_view name, const std::string& value) {
        return value.empty() ? std::string() : fmt::format("{0} {1}\nhas_{0} 1\n", name, value);
    };
    for (const std::string_view name : color_keywords) {
        if (keyword == lower_case(name)) return line(name, three_numbers(statement.rest));
    }
    for (const std::string_view name : number_keywords) {
        if (keyword == lower_case(name)) return line(name, plain_numbers(statement.rest));
    }
    for (const MapKeyword& map : map_keywords) {
        if (keyword == lower_case(map.keyword)) return line(map.keyword, options_first(statement.rest));
    }
    return {};
}

bool has(const Mtl& mtl, const std::string& keyword) {
    return mtl.unknown_parameter.contains("has_" + keyword);
}

ClassicValues values_of(const Mtl& mtl) {
    const auto color = [&](const char* keyword, const tinyobj::real_t* rgb) {
        return has(mtl, keyword) ? std::optional(vec3(rgb[0], rgb[1], rgb[2])) : std::nullopt;
    };
    const auto number = [&](const char* keyword, tinyobj::real_t value) {
        return has(mtl, keyword) ? std::optional(float(value)) : std::nullopt;
    };
    return {
        .diffuse = color("Kd", mtl.diffuse),
        .specular = color("Ks", mtl.specular),
        .ambient = color("Ka", mtl.ambient),
        .emission = color("Ke", mtl.emission),
        .shininess = number("Ns", mtl.shininess),
        .roughness = number("Pr", mtl.roughness),
        .metallic = number("Pm", mtl.metallic),
        .ior = number("Ni", mtl.ior),
        .opacity = float(mtl.dissolve),
        .bump_strength = float((has(mtl, "norm") ? mtl.normal_texopt : mtl.bump_texopt).bump_multiplier),
        .sheen = float(mtl.sheen),
        .clearcoat = float(mtl.clearcoat_thickness),
        .clearcoat_roughness = float(mtl.clearcoat_roughness),
        .anisotropy = float(mtl.anisotropy),
        .anisotropy_turns = float(mtl.anisotropy_rotation),
    };
}

ClassicMapping mapping_of(const tinyobj::texture_option_t& options, Slot slot) {
    const Wrap wrap = options.clamp ? Wrap::clamp : Wrap::repeat;
    const std::size_t channel = std::string_view("rgb").find(options.imfchan);
    return {.slot = slot,
            .channel = channel == std::string_view::npos ? -1 : int(channel),
            .transform = {vec3(options.scale[0], 0, 0), vec3(0, options.scale[1], 0),
                          vec3(options.origin_offset[0], options.origin_offset[1], 1)},
            .wrap_u = wrap,
            .wrap_v = wrap};
}

// Blender keeps its physical values in the classic ones, so they can be had back exactly.
void undo_blender_export(const Mtl& mtl, ClassicValues& values) {
    if (values.shininess && !values.roughness) values.roughness = 1 - std::sqrt(saturate(*values.shininess / 1000));
    const bool reflects = mtl.illum == 3 || mtl.illum == 6;
    if (reflects && values.ambient && !values.metallic) values.metallic = values.ambient->r;
    if (has(mtl, "map_Kd")) values.diffuse.reset();
}

ClassicMaterial classic_of(const Mtl& mtl, std::string name, bool from_blender) {
    ClassicMaterial classic{std::move(name), values_of(mtl)};
    if (from_blender) undo_blender_export(mtl, classic.values);
    for (const MapKeyword& map : map_keywords) {
        // To all but Blender, refl is a panorama to mirror and map_Ns is gloss.
        if ((mtl.*map.name).empty() || (map.keyword == "refl" && !from_blender)) continue;
        classic.maps.push_back({mtl.*map.name, mapping_of(mtl.*map.options, map.slot)});
        classic.maps.back().mapping.gloss = map.keyword == "map_Ns" && !from_blender;
    }
    return classic;
}

}  // namespace

std::vector<ClassicMaterial> parse_mtl(std::string_view text) {
    std::vector<std::string> names;
    std::stringstream strict;
    StatementReader reader(text);
    for (Statement statement; reader.next(statement);) {
        if (statement.keyword == "newmtl") {
            names.emplace_back(statement.rest);
            strict << "newmtl next\n";
        } else if (!names.empty()) {
            strict << strict_statement(statement);
        }
    }

    std::map<std::string, int> numbers;
    std::vector<Mtl> parsed;
    std::string ignored;
    tinyobj::LoadMtl(&numbers, &parsed, &strict, &ignored, &ignored);

    const bool from_blender = trim(text).starts_with("# Blender");
    std::vector<ClassicMaterial> materials;
    for (std::size_t i = 0; i < std::min(names.size(), parsed.size()); ++i) {
        materials.push_back(classic_of(parsed[i], names[i], from_blender));
    }
    return materials;
}

}  // namespace burnish::obj
