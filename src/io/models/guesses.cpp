#include "io/models/guesses.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>

#include "core/files.hpp"
#include "core/text.hpp"
#include "image/codecs.hpp"
#include "io/models/model.hpp"
#include "io/sources/sources.hpp"

namespace burnish {
namespace {

enum class Sign { collider_prefix, collider_suffix, level_word, stand_in_file, display_generator };

constexpr std::pair<Sign, std::string_view> signs[] = {
    {Sign::collider_prefix, "UCX_"},  // Unreal's convex hulls, boxes, spheres and capsules
    {Sign::collider_prefix, "UBX_"},
    {Sign::collider_prefix, "USP_"},
    {Sign::collider_prefix, "UCP_"},
    {Sign::collider_suffix, "-colonly"},  // Godot's
    {Sign::collider_suffix, "-convcolonly"},
    {Sign::level_word, "lod"},  // and then its number
    {Sign::stand_in_file, "collision"},
    {Sign::stand_in_file, "collider"},
    {Sign::stand_in_file, "ucx"},
    {Sign::stand_in_file, "proxy"},
    {Sign::display_generator, "SketchUp"},
    {Sign::display_generator, "Tinkercad"},
};

bool is_collider_name(std::string_view name) {
    return std::ranges::any_of(signs, [&](const auto& sign) {
        return (sign.first == Sign::collider_prefix && name.starts_with(sign.second)) ||
               (sign.first == Sign::collider_suffix && name.ends_with(sign.second));
    });
}

// The name without its level, and the level.
std::optional<std::pair<std::string, unsigned>> level_of_detail(std::string_view name) {
    const std::string lower = "_" + lower_case(name);
    for (const auto& [sign, word] : signs) {
        const std::size_t at = sign == Sign::level_word ? lower.rfind(fmt::format("_{}", word)) : std::string::npos;
        if (at == std::string::npos) continue;
        const std::size_t after = at + 1 + word.size();
        const std::size_t first = after + (lower[after] == '_' ? 1 : 0);
        std::size_t end = std::min(lower.find_first_not_of("0123456789", first), lower.size());
        if (end - first > 3) end -= 3;  // FBX's second Rock_LOD0 is Rock_LOD0001
        unsigned level = 0;
        if (std::from_chars(&lower[first], &lower[end], level).ec == std::errc())
            return std::pair(lower.substr(0, at) + lower.substr(end), level);
    }
    return std::nullopt;
}

bool shows_anything(const Scene& scene) {
    std::vector<bool> shown;
    for (const Node& node : scene.nodes) {
        shown.push_back(node.visible && node.stand_in.empty() && (node.parent < 0 || shown[node.parent]));
        if (shown.back() && !node.parts.empty()) return true;
    }
    return false;
}

}  // namespace

void guess_stand_ins(Scene& scene) {
    std::map<std::string, unsigned> finest;
    for (const Node& node : scene.nodes) {
        const auto level = level_of_detail(node.name);
        if (!level || !node.visible) continue;
        unsigned& least = finest.insert(*level).first->second;
        least = std::min(least, level->second);
    }
    for (Node& node : scene.nodes) {
        const auto level = level_of_detail(node.name);
        if (level && node.visible && level->second > finest[level->first]) node.stand_in = coarser_level;
        if (is_collider_name(node.name)) node.stand_in = "a collision mesh";
    }
    if (shows_anything(scene)) return;
    for (Node& node : scene.nodes) node.stand_in.clear();
}

bool is_stand_in_word(std::string_view word) {
    const std::string_view stem = word.substr(0, word.find_last_not_of("0123456789") + 1);
    const bool is_coarser = word.find_first_not_of('0', stem.size()) != std::string_view::npos;
    return std::ranges::any_of(signs, [&](const auto& sign) {
        return (sign.first == Sign::stand_in_file && word == sign.second) ||
               (sign.first == Sign::level_word && is_coarser && stem.ends_with(sign.second));
    });
}

void guess_display_color(std::string_view generator, Material& material) {
    const vec3 linear = srgb_to_linear(glm::clamp(material.base_color, 0.0F, 1.0F));
    for (const auto& [sign, program] : signs) {
        if (sign != Sign::display_generator || material.map(Slot::base_color)) continue;
        if (lower_case(generator).find(lower_case(program)) == std::string::npos) continue;
        material.color_guess = {fmt::format("{}'s colours are taken for sRGB", program), linear, "",
                                material.base_color};
        material.base_color = linear;
    }
}

Path guess_picture(const Path& model, const LoadContext& context) {
    constexpr std::string_view extensions[] = {".png", ".jpg", ".jpeg", ".tga", ".bmp", ".tif", ".tiff"};
    std::vector<Path> pictures;
    int other_models = 0;
    try {
        context.require_confined(model);
        for (const Path& file : list_source(model.has_parent_path() ? model.parent_path() : ".")) {
            other_models += is_model_file(file) && file.stem() != model.stem() ? 1 : 0;
            if (std::ranges::count(extensions, extension_of(file)) > 0) pictures.push_back(file);
        }
        if (other_models > 0) std::erase_if(pictures, [&](const Path& file) { return file.stem() != model.stem(); });
        // An earlier render of the model is no texture of it, nor an input that the next must spare.
        constexpr std::size_t most_examined = 16;
        if (pictures.size() > most_examined) return {};
        std::erase_if(pictures, [&](const Path& file) {
            context.require_confined(file);
            return is_own_picture(read_source(file));
        });
    } catch (const Error&) {
        return {};
    }
    return pictures.size() == 1 ? pictures.front() : Path();
}

}  // namespace burnish
