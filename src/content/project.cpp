#include "content/project.hpp"

#include <algorithm>

#include "content/builtin.hpp"
#include "content/downloads.hpp"
#include "content/environment.hpp"
#include "content/looks.hpp"
#include "content/materials.hpp"
#include "core/files.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/models/model.hpp"
#include "io/scene_file/scene_file.hpp"
#include "io/sources/sources.hpp"
#include "io/sources/typed_path.hpp"

namespace burnish {
namespace {

constexpr vec2 three_quarter_orbit{30, 18};  // degrees round and up: a model's front, side and top all show

bool is_geometry(const std::string& input) {
    const InputKind kind = classify_input(input);
    return kind == InputKind::builtin || kind == InputKind::model;
}

void require_geometry(const std::string& input) {
    if (!is_geometry(input)) fail("expected a model or a built-in name");
}

Scene load_main_model(const std::string& input, LoadContext context) {
    context.monitor = warning_once(context.monitor);  // many materials may name one texture
    return load_model(model_file_of(input, context), context);
}

constexpr Catalog catalog{builtin_names,    material_presets, environment_names,
                          require_geometry, load_inputs,      load_material};

}  // namespace

InputKind classify_input(const std::string& input) {
    const std::vector<std::string> builtins = builtin_names();
    if (std::ranges::count(builtins, input) > 0) return InputKind::builtin;
    if (is_scene_file(input)) return InputKind::scene_file;
    if (is_source_folder(input)) {
        switch (classify_download(input)) {
            case DownloadKind::model: return InputKind::model;
            case DownloadKind::environment: return InputKind::environment;
            case DownloadKind::texture_set: return InputKind::texture_folder;
        }
    }
    if (is_model_file(input)) return InputKind::model;
    if (is_environment_path(input)) return InputKind::environment;
    if (source_exists(input)) {
        refuse_unsupported_model(input);
        fail_in(input, "not a model, scene file, panorama, folder or zip, going by its name");
    }
    fail_in(input, "no such file or built-in scene{}", suggestion(input, builtins));
}

std::string typed_input_name(const std::string& text) {
    return typed_name_or_input(text, builtin_names());
}

Path model_file_of(const std::string& input, const LoadContext& context) {
    return is_source_folder(input) ? find_main_model(input, context) : Path(input);
}

Project load_inputs(const std::vector<std::string>& inputs, const LoadContext& context) {
    Project project{.inputs = inputs};
    project.settings.camera.orbit = three_quarter_orbit;
    for (const std::string& input : inputs) {
        const bool builtin = classify_input(input) == InputKind::builtin;
        BuiltinScene part = builtin ? load_builtin(input, context) : BuiltinScene{load_main_model(input, context)};
        append_scene(project.scene, part.scene);
        if (builtin && &input == &inputs.front()) project.settings = std::move(part.settings);
        if (!builtin && inputs.size() == 1) project.settings.transport.ground = true;
    }
    for (Light& light : project.scene.lights) light.imported = true;
    project.settings.pose.frame_subject = std::ranges::count(inputs, InputKind::builtin, classify_input) == 0;
    project.loaded = std::make_shared<const Scene>(project.scene);
    return project;
}

Scene load_geometry(const std::string& input, const LoadContext& context) {
    if (!is_geometry(input)) fail_in(input, "only a model or a built-in name can be added to a scene");
    return load_inputs({input}, context).scene;
}

Project open_project(const std::vector<std::string>& inputs, const LoadContext& context) {
    std::vector<std::string> geometry;
    std::string scene_file;
    std::string environment;
    std::string texture_folder;
    for (const std::string& input : inputs) {
        switch (classify_input(input)) {
            case InputKind::scene_file: scene_file = input; [[fallthrough]];
            case InputKind::builtin:
            case InputKind::model: geometry.push_back(input); break;
            case InputKind::environment: environment = input; break;
            case InputKind::texture_folder: texture_folder = input; break;
        }
    }
    if (geometry.empty()) geometry = {texture_folder.empty() ? "showcase" : "sphere"};
    if (!scene_file.empty() && geometry.size() > 1)
        fail_usage("a scene file cannot be opened with other scenes or models");

    Project project = scene_file.empty()
                          ? load_inputs(geometry, context)
                          : parse_scene(context.read(scene_file, limits::scene_file_bytes), scene_file, context);
    if (!environment.empty()) use_environment(project.settings, environment);
    if (!texture_folder.empty()) {
        assign_material(project.scene, -1, load_material(texture_folder, context));
        if (inputs.size() == 1) warn_of_unused_models(texture_folder, context);
    }
    return project;
}

Project reload_project(const Project& project, const LoadContext& context) {
    const Project edits{project.inputs, project.loaded, project.scene, {}, project.additions};
    Project fresh = parse_scene(format_scene(edits, {}), {}, context);
    fresh.inputs = project.inputs;
    fresh.settings = project.settings;
    if (fresh.settings.camera.index >= std::ssize(fresh.scene.cameras)) fresh.settings.camera.index = -1;
    return fresh;
}

std::string format_scene(const Project& project, const Path& file) {
    return encode_scene(project, file, catalog);
}

Project parse_scene(std::string text, const Path& file, const LoadContext& context) {
    return decode_scene(std::move(text), file, catalog, context);
}

void save_project(const Project& project, const Path& file) {
    write_file(file, format_scene(project, file), Survives::power_cut);
}

bool is_scene_file(const Path& file) {
    return extension_of(file) == ".json" || extension_of(file) == ".burnish";
}

}  // namespace burnish
