#pragma once

#include <algorithm>

#include "io/models/classic_material.hpp"
#include "scene/scene.hpp"

namespace burnish {

// What a reader of the older formats finds in a file, as plain data that can pass from one process to another. It is
// in metres with +Y up, where the format says which it uses.
struct Imported {
    std::vector<Node> nodes;   // the first is the root, and takes the file's name
    std::vector<Mesh> meshes;  // not yet finished
    std::vector<ClassicMaterial> materials;
    std::vector<std::string> images;  // encoded
    std::vector<Light> lights;
    std::vector<Camera> cameras;
    std::vector<Skin> skins;
    std::vector<Animation> animations;
    std::vector<std::string> warnings;

    // Each is kept once, however often its cause is met.
    void warn(std::string message) {
        constexpr std::size_t most = 20;
        if (warnings.size() < most && std::ranges::count(warnings, message) == 0)
            warnings.push_back(std::move(message));
    }
};

// Finishes the meshes, converts the materials, decodes their images and reports the warnings.
Scene finish_import(Imported imported, const Path& file, const LoadContext& context);

}  // namespace burnish
