#pragma once

#include "scene/scene.hpp"
#include "scene/settings/settings.hpp"

namespace burnish {

// What a user works on and a scene file holds.
struct Project {
    std::vector<std::string> inputs;      // models and built-in names
    std::shared_ptr<const Scene> loaded;  // as the inputs gave it; a scene file holds only what differs
    Scene scene;
    Settings settings;

    bool operator==(const Project&) const = default;
};

}  // namespace burnish
