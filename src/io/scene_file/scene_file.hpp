#pragma once

#include "io/scene_file/project.hpp"
#include "io/sources/load_context.hpp"

// A scene file is JSON that names the inputs and holds the settings, and what differs from the inputs as loaded.
namespace burnish {

constexpr int scene_file_version = 1;

// What a scene file may name instead of a path, and how to load what it names. The content layer supplies it.
struct Catalog {
    std::vector<std::string> (*scene_names)();
    std::vector<std::string> (*material_names)();
    std::vector<std::string> (*environment_names)();
    void (*check_input)(const std::string& input);  // fails unless it is a model or a built-in scene
    Project (*load_inputs)(const std::vector<std::string>& inputs, const LoadContext& context);
    Material (*load_material)(const std::string& name, const LoadContext& context);
};

// `file` is where the text lives or will live: paths are relative to its folder, and messages name it.
std::string encode_scene(const Project& project, const Path& file, const Catalog& catalog);
Project decode_scene(std::string text, const Path& file, const Catalog& catalog, const LoadContext& context);

// The JSON Schema of a scene file.
std::string scene_schema();

}  // namespace burnish
