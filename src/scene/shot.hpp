#pragma once

#include "scene/environment.hpp"
#include "scene/viewpoint.hpp"

namespace burnish {

// All that decides a picture. Equal shots give equal pictures.
struct Shot {
    std::shared_ptr<const Stage> stage;
    std::shared_ptr<const Environment> environment;
    Settings settings;

    ivec2 size() const { return {settings.picture.width, settings.picture.height}; }
    float aspect() const { return float(settings.picture.width) / float(settings.picture.height); }
    bool operator==(const Shot&) const = default;
};

}  // namespace burnish
