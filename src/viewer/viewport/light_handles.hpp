#pragma once

#include "viewer/app.hpp"
#include "viewer/viewport/lens.hpp"

// Where the lights are in the picture, for drawing them and for dragging them.
namespace burnish {

struct LightHandle {
    vec3 position;            // on the stage
    std::optional<vec3> aim;  // a point that it shines at, if it has a direction
};

// The lights have handles while their panel is open.
bool has_light_handles(const App& app);

LightHandle find_light_handle(const Shot& shot, const Light& light);

// Moves a light, or turns it, so that its handle follows the pointer from one place in the window to another.
void drag_light(Light& light, const Shot& shot, const Lens& lens, Drag::Kind part, vec2 from, vec2 to);

// Turns it to the middle of the subject.
void aim_at_subject(Light& light, const Shot& shot);

}  // namespace burnish
