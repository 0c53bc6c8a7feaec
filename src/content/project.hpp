#pragma once

#include "io/scene_file/project.hpp"
#include "io/sources/load_context.hpp"

namespace burnish {

enum class InputKind { builtin, model, scene_file, environment, texture_folder };

// By its name, or a folder or a zip by the names in it; fails for what is none of these.
InputKind classify_input(const std::string& input);

// An input as a user typed it, in the form that the rest of these take: see typed_name_or_input().
std::string typed_input_name(const std::string& text);

// The input itself, or the main model of a folder or a zip.
Path model_file_of(const std::string& input, const LoadContext& context = {});

// Models and built-in names, unedited, with the settings that suit them.
Project load_inputs(const std::vector<std::string>& inputs, const LoadContext& context = {});

// For add_input(). Fails unless it is a model or a built-in name.
Scene load_geometry(const std::string& input, const LoadContext& context = {});

// Models, built-in names or a scene file; none means the showcase. A panorama among them becomes the environment, and
// a texture folder the material.
Project open_project(const std::vector<std::string>& inputs, const LoadContext& context = {});

// Reads the inputs again and keeps the edits.
Project reload_project(const Project& project, const LoadContext& context = {});

// A scene file's text, which may name the built-in scenes and presets. Paths in it are relative to `file`'s folder.
std::string format_scene(const Project& project, const Path& file);
Project parse_scene(std::string text, const Path& file, const LoadContext& context = {});

void save_project(const Project& project, const Path& file);

bool is_scene_file(const Path& file);

}  // namespace burnish
