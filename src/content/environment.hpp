#pragma once

#include <memory>

#include "io/sources/load_context.hpp"
#include "scene/lights/environment.hpp"

namespace burnish {

struct EnvironmentPreset {
    std::string name;   // as --env takes it
    std::string title;  // for the picker
    Path path;
};

// The bundled sIBL sets, the photographed panoramas where installed, and what the user has added.
std::vector<EnvironmentPreset> environment_presets();

// Those that have no file: none, white and the light rigs.
std::vector<std::string> generated_environment_names();

// What the env setting may hold instead of a path.
std::vector<std::string> environment_names();

// A preset's name or a path, as a user typed it: see typed_name_or_input().
std::string typed_environment_name(const std::string& text);

// The folders that presets are looked for in. Where two hold the same name, the earlier wins.
std::vector<Path> environment_folders();

// The preset that a name as load_environment() takes it stands for, or else the path that it is: for a folder or
// a zip, that of the .ibl file or the panorama in it.
struct EnvironmentSource {
    std::string name;
    Path path;
    LoadContext context;  // the caller's, unconfined for a preset, which the user installed
};
EnvironmentSource find_environment(const std::string& name, const LoadContext& context);

// By extension, or a folder or a zip that holds an .ibl file.
bool is_environment_path(const Path& path);

// A preset, an image, an sIBL set, a generated one, or "" for the default. Large panoramas are reduced as they load.
std::shared_ptr<const Environment> load_environment(const std::string& name, const LoadContext& context = {},
                                                    bool apply_sibl_gamma = false);

// A small sRGB picture of it, 2:1.
Image8 environment_thumbnail(const EnvironmentPreset& preset, int width);

}  // namespace burnish
