#pragma once

#include <vector>

#include "scene/staging/stage.hpp"

// Where a camera stands that has been given only a direction.
namespace burnish {

// Fits the stage's sphere or its upright cylinder, whichever is tighter. Neither changes as a turntable turns.
float framing_distance(const Stage& stage, const Settings& settings);

// Whether CameraSettings::fill places it.
inline bool fills_frame(const CameraSettings& camera) {
    return camera.fill > 0 && camera.index < 0 && !camera.use_eye && !camera.use_target && camera.distance == 0;
}

// Fills the frame with the outlines of several pictures at once, so that the subject keeps its place and size in them.
// Pictures that differ in their lens, or in which way is up, are framed apart.
class SharedFraming {
public:
    // Both pass over a picture whose camera is placed in another way.
    void add(const Stage& stage, const Settings& settings);
    Settings applied_to(Settings settings) const;

private:
    struct Group {
        Settings lens;
        dvec3 pivot;               // the cameras turn about it
        std::vector<vec3> points;  // from there, along each camera's own axes
    };
    std::vector<Group> groups_;
};

}  // namespace burnish
