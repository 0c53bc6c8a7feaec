#pragma once

#include <optional>

#include "scene/shot.hpp"
#include "viewer/ui/area.hpp"

namespace burnish {

// From the stage to the window and back.
struct Lens {
    Lens(const Shot& shot, const Area& area)
        : view(find_viewpoint(*shot.stage, shot.settings)), aspect(shot.aspect()), picture(area) {}

    std::optional<vec2> to_window(vec3 point) const;
    Ray ray_through(vec2 place) const { return camera_ray(view, (place - picture.min) / picture.size(), aspect); }

    // The point under `place` that is as deep in the picture as `beside`.
    vec3 to_stage(vec2 place, vec3 beside) const;

    vec3 towards_eye(vec3 point) const;  // of unit length

    Viewpoint view;
    float aspect;
    Area picture;
};

}  // namespace burnish
