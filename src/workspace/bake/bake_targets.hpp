#pragma once

#include <string>
#include <vector>

#include "ibl/bake.hpp"

// Lighting maps as particular engines want them.
namespace burnish {

const std::vector<std::string>& bake_targets();

struct EngineRequest {
    const Environment& environment;
    int size = 0;
    int key_lights = 0;
    std::string stem;  // the folder's name, with which some engines' file names start
};

struct EngineFile {
    std::string role;  // its key in the manifest
    std::string name;
    int size = 0;
    int levels = 0;
    std::string texels;
    std::string bytes;
};

struct EngineBake {
    BakedMaps maps;  // in the engine's world
    std::string format;
    std::string axes;
    std::vector<EngineFile> files;
};

EngineBake bake_for_target(const std::string& target, const EngineRequest& request);

}  // namespace burnish
