#include "image/formats/exr_channels.hpp"

#include <algorithm>
#include <map>
#include <string_view>

#include "core/error.hpp"
#include "core/text.hpp"

namespace burnish {
namespace {

constexpr std::size_t most_channels_named = 32;

constexpr std::string_view component_words[] = {"r red", "g green", "b blue", "a alpha", "y luminance gray grey"};

// What renderers and compositors call the finished picture, and the passes that are not light at all.
constexpr std::string_view picture_layer_words = "combined rgba rgb beauty color colour image composite main final c";
constexpr std::string_view data_layer_words =
    "n p z normal normals position depth vector velocity motion uv mask id albedo diffcol mist ao";

struct ExrLayer {
    std::string name;                       // in lower case
    std::array<std::string, 5> components;  // as in component_words
    bool has_x = false;                     // then its Y is a coordinate

    bool is_color() const { return !components[0].empty() && !components[1].empty(); }
    bool is_grey() const { return !components[4].empty() && !has_x; }
};

bool is_among_words(std::string_view word, std::string_view words) {
    return std::ranges::count(split(words, ' '), word) > 0;
}

std::vector<ExrLayer> exr_layers_of(const std::vector<std::string>& names) {
    std::map<std::string, ExrLayer> by_name;
    for (const std::string& name : names) {
        const std::size_t dot = name.rfind('.');
        const std::string component = lower_case(name.substr(dot + 1));
        ExrLayer& layer = by_name[dot == std::string::npos ? "" : name.substr(0, dot)];
        layer.has_x = layer.has_x || component == "x";
        for (std::size_t i = 0; i < layer.components.size(); ++i) {
            if (layer.components[i].empty() && is_among_words(component, component_words[i]))
                layer.components[i] = name;
        }
    }
    std::vector<ExrLayer> layers;
    for (auto& [name, layer] : by_name) {
        layer.name = lower_case(name);
        if (layer.is_color() || layer.is_grey()) layers.push_back(std::move(layer));
    }
    return layers;
}

enum class LayerClaim { unnamed, named_picture, other, data };  // the strongest first

LayerClaim claim_of(const ExrLayer& layer) {
    const std::string pass = layer.name.substr(layer.name.rfind('.') + 1);
    if (pass.empty()) return LayerClaim::unnamed;
    if (is_among_words(pass, picture_layer_words) || pass.ends_with("combined")) return LayerClaim::named_picture;
    const bool is_data = is_among_words(pass, data_layer_words) || pass.starts_with("crypto");
    return is_data ? LayerClaim::data : LayerClaim::other;
}

}  // namespace

std::array<std::string, 4> picture_channels(const std::vector<std::string>& names) {
    if (names.empty()) fail("the image has no channels");
    std::vector<ExrLayer> layers = exr_layers_of(names);
    std::ranges::stable_sort(layers, {}, claim_of);

    // A file of one pass, such as a height or normal map, holds that pass as its picture.
    if (layers.size() == 1 ||
        (layers.size() > 1 && (claim_of(layers[0]) < LayerClaim::other || claim_of(layers[0]) < claim_of(layers[1])))) {
        const auto& [red, green, blue, alpha, grey] = layers[0].components;
        if (layers[0].is_color()) return {red, green, blue, alpha};
        return {grey, "", "", alpha};
    }
    if (layers.empty() && std::ranges::count(names, "R") > 0) return {"R"};
    if (names.size() == 1) return {names[0]};

    const std::size_t named = std::min(names.size(), most_channels_named);
    fail("cannot tell which channels hold the colour; save it as R, G and B. The channels are {}{}",
         join({names.begin(), names.begin() + std::ptrdiff_t(named)}, ", "), named < names.size() ? "..." : "");
}

}  // namespace burnish
