#pragma once

#include "viewer/app.hpp"

// Where the lights are in the picture, for drawing them and for dragging them.
namespace burnish {

// From the stage to the window and back.
struct Lens {
    Lens(const Shot& shot, const Area& area)
        : view(find_viewpoint(*shot.stage, shot.settings)), aspect(shot.aspect()), picture(area) {}

    std::optional<vec2> to_window(vec3 point) const;
    Ray ray_through(vec2 place) const { return camera_ray(view, (place - picture.min) / picture.size(), aspect); }

    // The point under `place` that is as deep in the picture as `beside`.
    vec3 to_stage(vec2 place, vec3 beside) const;

    Viewpoint view;
    float aspect;
    Area picture;
};

struct LightHandle {
    vec3 position;            // on the stage
    std::optional<vec3> aim;  // a point that it shines at, if it has a direction
};

// The lights have handles while their panel is open.
bool has_light_handles(const App& app);

LightHandle find_light_handle(const Shot& shot, const Light& light);

// Moves a light, or turns it, so that its handle follows the pointer from one place in the window to another.
void drag_light(Light& light, const Shot& shot, const Lens& lens, Drag::Kind part, vec2 from, vec2 to);

}  // namespace burnish
