#include "content/describe_images.hpp"

#include <nlohmann/json.hpp>

#include "content/downloads.hpp"
#include "content/environment.hpp"
#include "core/files.hpp"
#include "image/panorama.hpp"
#include "io/environments/sibl.hpp"
#include "io/textures/texture_set.hpp"

namespace burnish {
namespace {

using Description = nlohmann::ordered_json;

// File names need not be UTF-8.
std::string description_text(const Description& description) {
    return description.dump(-1, ' ', false, Description::error_handler_t::replace);
}

double to_four_figures(double value) {
    return Description::parse(fmt::format("{:.4g}", value));
}

void describe_light(Description& description, const EnvironmentImage& light) {
    const Image& panorama = light.panorama;
    dvec3 mean(0);
    float peak = 0;
    for (int y = 0; y < panorama.height; ++y) {
        const double share = panorama_solid_angle(panorama.size(), y) / (4 * pi);
        for (int x = 0; x < panorama.width; ++x) {
            mean += share * dvec3(panorama.at(x, y));
            peak = std::max(peak, max_component(panorama.at(x, y)));
        }
    }
    description["format"] = light.stored.format;
    description["layout"] = light.layout;
    description["width"] = light.stored.size.x;
    description["height"] = light.stored.size.y;
    description["loaded_width"] = panorama.width;
    description["high_dynamic_range"] = light.stored.high_range;
    description["mean_radiance"] = {to_four_figures(mean.r), to_four_figures(mean.g), to_four_figures(mean.b)};
    description["peak_radiance"] = to_four_figures(peak);
}

}  // namespace

std::string describe_environment_json(const Path& path, const LoadContext& context) {
    const EnvironmentSource source = find_environment(path.string(), context);
    Description description{{"type", "environment"},
                            {"name", source.name},
                            {"file", (is_folder(path) && find_sibl_file(path) ? path : source.path).string()}};
    if (const std::optional<Path> file = find_sibl_file(source.path)) {
        const SiblSet set = read_sibl(*file, source.context);
        description["title"] = set.name;
        description["author"] = set.author;
        description["declared_lights"] = set.lights.size();
        describe_light(description, load_sibl_light(set, *file, source.context, false));
    } else {
        describe_light(description, read_environment_image(source.path, source.context));
    }
    return description_text(description);
}

std::string describe_texture_set_json(const Path& folder, const LoadContext& context) {
    const Material material = load_texture_set(folder, context);
    warn_of_unused_models(folder, context);
    Description maps = Description::object();
    Description unused = Description::object();
    for (const TextureMatch& match : match_texture_set(folder)) {
        const std::string file = match.file.lexically_relative(folder).string();
        const std::string kind(match.kind ? map_kind_info(*match.kind).name : "not a map");
        if (match.slots.empty()) unused[file] = kind;
        for (const Slot slot : match.slots) {
            Description& entry = maps[std::string(slot_info(slot).name)] = {{"file", file}, {"holds", kind}};
            if (const TextureMap& map = material.map(slot)) {
                entry["width"] = map.image->width;
                entry["height"] = map.image->height;
            } else {
                entry["use"] = material.map(Slot::metallic) ? "turned into base colour and metal" : "left to roughness";
            }
        }
    }
    return description_text({{"type", "texture set"}, {"name", material.name}, {"maps", maps}, {"unused", unused}});
}

}  // namespace burnish
