#pragma once

#include "io/sources/load_context.hpp"
#include "scene/scene.hpp"
#include "scene/settings.hpp"

namespace burnish {

// What a user works on and a scene file holds.
struct Project {
    std::vector<std::string> inputs;      // models and built-in names
    std::shared_ptr<const Scene> loaded;  // as the inputs gave it; a scene file holds only what differs
    Scene scene;
    Settings settings;

    bool operator==(const Project&) const = default;
};

enum class InputKind { builtin, model, scene_file, environment, texture_folder };

// By its name; fails for what is none of these.
InputKind classify_input(const std::string& input);

// Models and built-in names, unedited, with the settings that suit them.
Project load_inputs(const std::vector<std::string>& inputs, const LoadContext& context = {});

// Models, built-in names or a scene file; none means the showcase. A panorama among them becomes the environment, and
// a texture folder the material.
Project open_project(const std::vector<std::string>& inputs, const LoadContext& context = {});

// Reads the inputs again and keeps the edits.
Project reload_project(const Project& project, const LoadContext& context = {});

void save_project(const Project& project, const Path& file);

bool is_scene_file(const Path& file);

}  // namespace burnish
