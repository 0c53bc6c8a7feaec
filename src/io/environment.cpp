#include "io/environment.hpp"

#include "core/files.hpp"
#include "image/codecs.hpp"
#include "image/resample.hpp"

namespace burnish {

std::vector<EnvironmentPreset> environment_presets() {
    std::vector<EnvironmentPreset> presets;
    std::error_code error;
    for (const auto& entry :
         std::filesystem::directory_iterator("/usr/share/blender/datafiles/studiolights/world", error)) {
        const Path& file = entry.path();
        if (is_linear_format(file)) presets.push_back({file.stem().string(), file.stem().string(), file});
    }
    std::ranges::sort(presets, {}, &EnvironmentPreset::name);
    return presets;
}

bool is_environment_path(const Path& path) {
    return is_image_path(path);
}

std::shared_ptr<const Environment> load_environment(const std::string& name, const LoadContext& context,
                                                    bool /*apply_sibl_gamma*/) {
    if (name == "none" || name == "white") {
        return std::make_shared<Environment>(Environment{name, Image({64, 32}, vec4(vec3(name == "white"), 1))});
    }
    Path file = name;
    for (const EnvironmentPreset& preset : environment_presets()) {
        if (preset.name == (name.empty() ? "courtyard" : name)) file = preset.path;
    }
    context.admit(file);
    Image radiance = read_image(file, context.monitor);
    for (vec4& texel : radiance.texels) texel = vec4(glm::max(vec3(texel), 0.0F), 1);
    return std::make_shared<Environment>(Environment{file.stem().string(), std::move(radiance)});
}

Image8 environment_thumbnail(const EnvironmentPreset& preset, int width) {
    return to_image8(resize(load_environment(preset.path.string())->radiance, {width, width / 2}), Encoding::srgb);
}

}  // namespace burnish
