#pragma once

#include "scene/scene.hpp"
#include "scene/settings/settings.hpp"

namespace burnish {

// An object that joined the scene after its inputs: one more model or built-in name, or else a copy of a node.
struct Addition {
    std::string input;
    int original = -1;
    int node = 0;  // the root of what it added

    bool operator==(const Addition&) const = default;
};

// What a user works on and a scene file holds.
struct Project {
    std::vector<std::string> inputs;      // models and built-in names
    std::shared_ptr<const Scene> loaded;  // as the inputs and additions gave it; a scene file holds only what differs
    Scene scene;
    Settings settings;
    std::vector<Addition> additions;

    bool operator==(const Project&) const = default;
};

// Each gives the new node. With no name, it gets one that no other node has.
int add_input(Project& project, const std::string& input, Scene scene, const std::string& name = {});
int add_copy(Project& project, int node, const std::string& name = {});

}  // namespace burnish
