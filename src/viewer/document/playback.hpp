#pragma once

#include "scene/staging/stage.hpp"

namespace burnish {

// Holds the ground and the floor still under an animation, from when its time first moves until the scene is edited.
class Playback {
public:
    void update(const Scene& scene, PoseSettings pose);

    // As measure_extent() gives it, or null.
    const std::shared_ptr<const Stage>& extent() const { return extent_; }

private:
    Scene scene_;
    PoseSettings pose_;
    std::shared_ptr<const Stage> extent_;
};

}  // namespace burnish
