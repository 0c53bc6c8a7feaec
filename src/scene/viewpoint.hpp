#pragma once

#include "scene/stage.hpp"

namespace burnish {

// A camera on the stage. It has no clipping planes: the renderer fits them to the scene.
struct Viewpoint {
    vec3 position{0};
    mat3 axes{1};           // right, up, back
    float fov = 35;         // vertical, in degrees
    float half_height = 0;  // orthographic where this is positive

    bool operator==(const Viewpoint&) const = default;
};

struct Ray {
    vec3 origin;
    vec3 direction;  // unit
};

// Viewpoint::axes for an azimuth and an elevation.
mat3 orbit_axes(vec2 degrees);

// The file's camera or the orbit that the settings ask for. Settings::target is in stage space plus Stage::origin.
Viewpoint find_viewpoint(const Stage& stage, const Settings& settings);

// Through a point of the picture: (0, 0) is its top left corner and (1, 1) its bottom right.
Ray camera_ray(const Viewpoint& viewpoint, vec2 uv, float aspect);

}  // namespace burnish
