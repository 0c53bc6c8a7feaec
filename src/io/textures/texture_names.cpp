#include "io/textures/texture_names.hpp"

#include <algorithm>
#include <span>

#include "core/text.hpp"

namespace burnish {
namespace {

// In MapKind's order.
constexpr MapKindInfo map_kinds[] = {
    {"base colour", "albedo basecolor basecolour color colour col diff diffuse albedotransparency"},
    {"normal", "normal normals nrm norm nor norgl normalgl normalogl normalopengl"},
    {"DirectX normal", "nordx normaldx normaldirectx"},
    {"roughness", "roughness rough"},
    {"gloss", "gloss glossiness smoothness"},
    {"metal", "metallic metalness metal"},
    {"occlusion", "ao occ occlusion ambientocclusion mixedao"},
    {"height", "height disp displacement bump"},
    {"opacity", "opacity alpha"},
    {"emission", "emissive emission emissivecolor emissioncolor"},
    {"specular", "spec specular specularlevel"},
    {"reflection", "refl reflection specularcolor"},
    {"occlusion, roughness and metal", "arm orm occlusionroughnessmetallic"},
    {"roughness and metal", "metallicroughness"},
    {"metal and gloss", "metallicsmoothness"},
    {"metal, occlusion and gloss", "maskmap"},
};
static_assert(std::size(map_kinds) == std::size_t(MapKind::mask_map) + 1);

constexpr std::string_view preview_words = "preview previews thumb thumbnail";

using Words = std::span<const std::string>;

bool is_listed(std::string_view word, std::string_view list) {
    for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
    }
    return false;
}

bool mentions(Words words, std::string_view list) {
    return std::ranges::any_of(words, [&](const std::string& word) { return is_listed(word, list); });
}

// "RustyMetal02_2K-AOMap" is rusty, metal, 02, 2, k, ao, map.
std::vector<std::string> words_of_name(std::string_view name) {
    enum Class { separator, digit, upper, lower };
    const auto class_at = [&](std::size_t i) {
        const char c = i < name.size() ? name[i] : ' ';
        if (c >= '0' && c <= '9') return digit;
        if (c >= 'A' && c <= 'Z') return upper;
        return (c >= 'a' && c <= 'z') || (c & 0x80) != 0 ? lower : separator;
    };
    std::vector<std::string> words;
    Class before = separator;
    for (std::size_t i = 0; i < name.size(); before = class_at(i++)) {
        const Class now = class_at(i);
        if (now == separator) continue;
        const bool continues = now == upper ? before == upper && class_at(i + 1) != lower
                                            : before == now || (now == lower && before == upper);
        if (!continues) words.emplace_back();
        words.back() += lower_case(name.substr(i, 1));
    }
    return words;
}

struct Phrase {
    MapKind kind;
    std::size_t first;
    std::size_t end;
};

std::optional<Phrase> longest_phrase_at(Words words, std::size_t first) {
    constexpr std::size_t longest = 26;  // OcclusionRoughnessMetallic
    std::optional<Phrase> found;
    std::string joined;
    for (std::size_t end = first + 1; end <= words.size() && (joined += words[end - 1]).size() <= longest; ++end) {
        for (std::size_t kind = 0; kind < std::size(map_kinds); ++kind) {
            if (is_listed(joined, map_kinds[kind].words)) found = {MapKind(kind), first, end};
        }
    }
    return found;
}

std::vector<Phrase> phrases_in(Words words) {
    std::vector<Phrase> phrases;
    for (std::size_t i = 0; i < words.size();) {
        std::optional<Phrase> phrase = longest_phrase_at(words, i);
        i = phrase ? phrase->end : i + 1;
        if (!phrase) continue;
        const bool directx = mentions(words.subspan(i), "dx directx direct");
        if (phrase->kind == MapKind::normal && directx) phrase->kind = MapKind::normal_directx;
        phrases.push_back(*phrase);
    }
    return phrases;
}

// Poliigon ends a name with the map, the resolution and the workflow: X_COL_2K_METALNESS.
bool ends_in_workflow(Words words, const std::vector<Phrase>& phrases) {
    return phrases.size() >= 2 && is_listed(words.back(), "metalness specular") &&
           is_listed(words[words.size() - 2], "k hires");
}

// The last phrase counts: those before it are more likely the material's name.
NamedMap match_words(Words words) {
    std::vector<Phrase> phrases = phrases_in(words);
    if (phrases.empty() || mentions(words, preview_words)) return {};
    const bool workflow = ends_in_workflow(words, phrases);
    if (workflow) phrases.pop_back();
    const Phrase& phrase = phrases.back();
    return {phrase.kind, workflow && words.back() == "specular", int(words.size() - (phrase.end - phrase.first))};
}

}  // namespace

MapKindInfo map_kind_info(MapKind kind) {
    return map_kinds[std::size_t(kind)];
}

std::optional<MapChannel> channel_for(MapKind kind, Slot slot) {
    struct Row {
        MapKind kind;
        Slot slot;
        int channel = 0;
        bool inverted = false;
    };
    using enum MapKind;
    constexpr Row rows[] = {{base_color, Slot::base_color},
                            {normal, Slot::normal},
                            {normal_directx, Slot::normal},
                            {height, Slot::normal},
                            {roughness, Slot::roughness},
                            {gloss, Slot::roughness, 0, true},
                            {metallic, Slot::metallic},
                            {occlusion, Slot::occlusion},
                            {opacity, Slot::opacity},
                            {emission, Slot::emission},
                            {reflection, Slot::specular},
                            {specular, Slot::specular},
                            {orm, Slot::occlusion, 0},
                            {orm, Slot::roughness, 1},
                            {orm, Slot::metallic, 2},
                            {metallic_roughness, Slot::roughness, 1},
                            {metallic_roughness, Slot::metallic, 2},
                            {metallic_smoothness, Slot::metallic, 0},
                            {metallic_smoothness, Slot::roughness, 3, true},
                            {mask_map, Slot::metallic, 0},
                            {mask_map, Slot::occlusion, 1},
                            {mask_map, Slot::roughness, 3, true}};
    for (const Row& row : rows) {
        if (row.kind == kind && row.slot == slot) return MapChannel{row.channel, row.inverted, int(&row - rows)};
    }
    return std::nullopt;
}

std::vector<NamedMap> match_map_names(const std::vector<std::string>& names) {
    std::vector<std::vector<std::string>> words(names.size());
    std::ranges::transform(names, words.begin(), words_of_name);

    // Names that say nothing, and previews among maps, have no part in deciding the stem.
    std::vector<Words> voters;
    for (const bool previews : {false, true}) {
        if (!voters.empty()) break;
        for (const Words name : words) {
            if (!phrases_in(name).empty() && mentions(name, preview_words) == previews) voters.push_back(name);
        }
    }
    std::vector<NamedMap> maps(names.size());
    if (voters.empty()) return maps;
    Words stem = voters[0];
    Words ending = voters[0];
    for (const Words name : voters) {
        stem = {stem.begin(), std::ranges::mismatch(stem, name).in1};
        ending = {std::mismatch(ending.rbegin(), ending.rend(), name.rbegin(), name.rend()).first.base(), ending.end()};
    }

    // A lone name, or X_NormalGL with X_NormalDX, shares more than a stem: such names are matched whole.
    const auto says_something = [&](Words name) { return !phrases_in(name.subspan(stem.size())).empty(); };
    if (std::ranges::none_of(voters, says_something)) stem = ending = {};
    const auto core = [&](Words name) {
        if (std::ranges::mismatch(stem, name).in1 == stem.end()) name = name.subspan(stem.size());
        const bool ends = name.size() > ending.size() && std::ranges::equal(name.last(ending.size()), ending);
        const Words shorter = ends ? name.first(name.size() - ending.size()) : name;
        return phrases_in(shorter).empty() ? name : shorter;
    };
    for (std::size_t i = 0; i < names.size(); ++i) {
        maps[i] = match_words(core(words[i]));
        maps[i].specular_workflow = maps[i].kind && match_words(words[i]).specular_workflow;
    }
    return maps;
}

std::optional<MapKind> match_map_name(const std::string& name, Slot slot) {
    std::optional<MapKind> kind;
    for (const Phrase& phrase : phrases_in(words_of_name(name))) {
        if (channel_for(phrase.kind, slot)) kind = phrase.kind;
    }
    return kind;
}

}  // namespace burnish
