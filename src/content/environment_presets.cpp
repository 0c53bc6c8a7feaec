#include <algorithm>
#include <cctype>

#include "content/downloads.hpp"
#include "content/environment.hpp"
#include "core/files.hpp"
#include "core/process.hpp"
#include "core/resources.hpp"
#include "core/text.hpp"
#include "io/environments/sibl.hpp"
#include "io/sources/sources.hpp"
#include "io/sources/typed_path.hpp"

namespace burnish {
namespace {

constexpr const char* photographed_default = "forest";
constexpr const char* bundled_default = "softbox";

std::string title_from_name(std::string name) {
    std::ranges::replace_if(
        name, [](char c) { return c == '_' || c == '-'; }, ' ');
    if (!name.empty()) name[0] = char(std::toupper(static_cast<unsigned char>(name[0])));
    return name;
}

EnvironmentPreset preset_at(const Path& path) {
    const Path whole = path.has_filename() ? path : path.parent_path();
    const std::string name = (is_folder(whole) ? whole.filename() : whole.stem()).string();
    return {name, title_from_name(name), whole};
}

// With titles made from the names, so that no file is opened.
std::vector<EnvironmentPreset> scan_environment_folders() {
    std::vector<EnvironmentPreset> presets;
    for (const Path& folder : environment_folders()) {
        std::vector<Path> paths = list_folder(folder);
        if (is_environment_path(folder) && std::ranges::none_of(paths, is_folder)) paths = {folder};  // one file or set
        for (const Path& path : paths) {
            if (!is_environment_path(path)) continue;
            EnvironmentPreset preset = preset_at(path);
            const auto same = std::ranges::find(presets, preset.name, &EnvironmentPreset::name);
            if (same == presets.end()) {
                presets.push_back(std::move(preset));
            } else if (same->path.parent_path() == folder && is_linear_format(path) && !is_linear_format(same->path)) {
                *same = std::move(preset);  // the other was its preview
            }
        }
    }
    return presets;
}

}  // namespace

std::vector<Path> environment_folders() {
    std::vector<Path> folders;
    const std::string listed = environment_variable("BURNISH_ENVIRONMENTS");
    for (const std::string_view folder : split(listed, ':')) {
        if (!folder.empty()) folders.emplace_back(folder);
    }
    folders.push_back(user_data_folder() / "hdr");
    folders.push_back(resource_folder() / "hdr");

    // Some distributions put Blender's version in the path.
    for (const Path blender : {"/usr/share/blender", "/usr/local/share/blender"}) {
        std::vector<Path> roots = list_folder(blender);
        roots.insert(roots.begin(), blender);
        for (const Path& root : roots) {
            const Path world = root / "datafiles/studiolights/world";
            if (path_exists(world)) folders.push_back(world);
        }
    }
    return folders;
}

std::vector<EnvironmentPreset> environment_presets() {
    std::vector<EnvironmentPreset> presets = scan_environment_folders();
    for (EnvironmentPreset& preset : presets) {
        const std::optional<Path> sibl = find_sibl_file(preset.path);
        try {
            const std::string title = sibl ? read_sibl(*sibl, {}).name : "";
            if (!title.empty()) preset.title = title;
        } catch (const Error&) {
            continue;  // a broken set stays listed, and says what is wrong when it is picked
        }
    }
    return presets;
}

std::string typed_environment_name(const std::string& text) {
    std::vector<std::string> names = generated_environment_names();
    if (!Path(text).has_parent_path()) {
        for (const EnvironmentPreset& preset : scan_environment_folders()) names.push_back(preset.name);
    }
    return typed_name_or_input(text, names);
}

bool is_environment_path(const Path& path) {
    return is_image_path(path) || find_sibl_file(path);
}

EnvironmentSource find_environment(const std::string& name, const LoadContext& context) {
    const std::vector<EnvironmentPreset> presets = scan_environment_folders();
    auto preset = std::ranges::find(presets, name.empty() ? photographed_default : name, &EnvironmentPreset::name);
    if (preset == presets.end() && name.empty()) return find_environment(bundled_default, context);
    if (preset != presets.end()) return {preset->name, preset->path, {context.monitor, {}, context.on_open}};

    const Path path = name;
    if (!path.has_parent_path() && !is_environment_path(path) && !path_exists(path)) {
        std::vector<std::string> names = generated_environment_names();
        for (const EnvironmentPreset& known : presets) names.push_back(known.name);
        const std::string hint = suggestion(name, names);
        fail("no environment or file is named '{}'{}", name,
             hint.empty() ? "; 'burnish list' shows the presets" : hint);
    }
    return {preset_at(path).name, is_source_folder(path) ? find_main_environment(path, context) : path, context};
}

}  // namespace burnish
