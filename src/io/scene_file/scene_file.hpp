#pragma once

#include "content/project.hpp"

// A scene file is JSON that names the inputs and holds the settings, and what differs from the inputs as loaded.
namespace burnish {

constexpr int scene_file_version = 1;

// `file` is where the text lives or will live: paths are relative to its folder, and messages name it.
std::string format_scene(const Project& project, const Path& file);
Project parse_scene(std::string text, const Path& file, const LoadContext& context = {});

// The JSON Schema of a scene file.
std::string scene_schema();

// What the env setting may hold instead of a path.
std::vector<std::string> environment_names();

}  // namespace burnish
