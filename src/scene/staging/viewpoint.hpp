#pragma once

#include <optional>

#include "scene/staging/stage.hpp"

namespace burnish {

// A camera on the stage.
struct Viewpoint {
    vec3 position{0};
    mat3 axes{1};           // right, up, back
    float fov = 35;         // vertical, in degrees
    float half_height = 0;  // orthographic where this is positive
    float near = 0;         // a file's camera sees nothing outside these depths
    float far = infinity;
    float lens_radius = 0;  // 0 for a pinhole
    float focus = 1;        // the depth that is sharp
    vec2 shift{0};          // of the frame, to the right and up, in its heights
    float pixel_aspect = 1;

    // Half the frame's width and height; in perspective, at a depth of 1.
    vec2 half_extent(float aspect) const;

    // The shift, in halves of the frame's width and height.
    vec2 clip_shift(float aspect) const { return 2.0F * shift / vec2(aspect, 1); }

    bool operator==(const Viewpoint&) const = default;
};

struct Ray {
    vec3 origin;
    vec3 direction;  // unit
    float reach = infinity;
};

inline float half_fov_tangent(float fov) {
    return std::tan(glm::radians(0.5F * fov));
}

// Viewpoint::axes for an azimuth and an elevation.
mat3 orbit_axes(vec2 degrees);

// Its inverse, but for any roll.
vec2 orbit_of(const mat3& axes);

// From the focal length, if there is one. In degrees and millimetres.
float field_of_view(const CameraSettings& camera);
float focal_length_of(float fov);

// The same view with a target and a distance, in place of an eye or of automatic framing. Not for a file's camera.
CameraSettings as_fixed_orbit(const Stage& stage, const Settings& settings);

// The file's camera or the orbit that the settings ask for. Settings::target is in stage space plus Stage::origin.
Viewpoint find_viewpoint(const Stage& stage, const Settings& settings);

// The near and far planes for a depth buffer: around all that the viewpoint sees of the stage.
vec2 fit_depth_range(const Stage& stage, const Viewpoint& viewpoint);

// Through a point of the picture: (0, 0) is its top left corner and (1, 1) its bottom right. It runs from
// the near plane to the far one.
Ray camera_ray(const Viewpoint& viewpoint, vec2 uv, float aspect);

// The same, for many rays of one picture.
struct Pinhole {
    Viewpoint viewpoint;
    float aspect;
    vec2 half_extent = viewpoint.half_extent(aspect);
    vec2 clip_shift = viewpoint.clip_shift(aspect);

    Ray ray(vec2 uv) const;
};

// The inverse of camera_ray(); nothing for a point behind the eye.
std::optional<vec2> project_point(const Viewpoint& viewpoint, vec3 point, float aspect);

// Spreads the unit square evenly over the lens, as offsets along the right and up axes. (0, 0) gives its middle.
vec2 lens_point(const Viewpoint& viewpoint, vec2 u);

// The camera's ray from a point of the lens. All those through one point of the picture meet at the focus.
Ray lens_ray(const Viewpoint& viewpoint, vec2 uv, float aspect, vec2 on_lens);

// Where the panorama was taken from, if its ground is laid flat under the stage.
vec3 panorama_tripod(const Stage& stage);

}  // namespace burnish
