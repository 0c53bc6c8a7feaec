#include "content/environment.hpp"

#include <algorithm>

#include "content/light_rigs.hpp"
#include "image/resample.hpp"
#include "io/environments/sibl.hpp"
#include "io/sources/source_images.hpp"

namespace burnish {
namespace {

// The widest 2:1 part about the middle.
Image middle_band(const Image& image) {
    const ivec2 size = glm::max(glm::min(image.size(), ivec2(2 * image.height, image.width / 2)), 1);
    return crop(image, (image.size() - size) / 2, size);
}

}  // namespace

std::vector<std::string> generated_environment_names() {
    std::vector<std::string> names = light_rig_names();
    names.insert(names.begin(), {"none", "white"});
    return names;
}

std::vector<std::string> environment_names() {
    std::vector<std::string> names = generated_environment_names();
    for (const EnvironmentPreset& preset : environment_presets()) names.push_back(preset.name);
    return names;
}

std::shared_ptr<const Environment> load_environment(const std::string& name, const LoadContext& context,
                                                    bool apply_sibl_gamma) {
    auto environment = std::make_shared<Environment>();
    if (name == "none" || name == "white") {
        *environment = {name, Image({64, 32}, vec4(vec3(name == "white" ? 1 : 0), 1))};
        return environment;
    }
    if (Image rig = draw_light_rig(name); !rig.empty()) {
        *environment = {name, std::move(rig)};
        return environment;
    }
    const EnvironmentSource source = find_environment(name, context);
    environment->name = source.name;
    if (const std::optional<Path> file = find_sibl_file(source.path)) {
        const SiblSet set = read_sibl(*file, source.context);
        environment->radiance = load_sibl_light(set, *file, source.context, apply_sibl_gamma).panorama;
        environment->backdrop = load_sibl_backdrop(set, *file, source.context);
    } else {
        environment->radiance = read_environment_image(source.path, source.context).panorama;
    }
    return environment;
}

Image8 environment_thumbnail(const EnvironmentPreset& preset, int width) {
    const ivec2 size(width, std::max(width / 2, 1));
    EnvironmentImage light;
    if (const std::optional<Path> file = find_sibl_file(preset.path)) {
        const SiblSet set = read_sibl(*file, {});
        if (const std::optional<Path> icon = find_sibl_image(*file, set.icon)) {
            return to_image8(resize(middle_band(read_source_image(*icon)), size), Encoding::srgb);
        }
        light = load_sibl_light(set, *file, {}, false, width);
    } else {
        light = read_environment_image(preset.path, {}, width);
    }
    constexpr float exposure = 1.3F;  // a radiance of 1 comes out light grey, leaving room for lamps
    const auto tone_map = [&](vec4 texel) {
        return light.stored.high_range ? vec4(1.0F - glm::exp(-exposure * vec3(texel)), 1) : texel;
    };
    return to_image8(map_texels(resize(light.panorama, size), tone_map), Encoding::srgb);
}

}  // namespace burnish
