#pragma once

#include "scene/staging/viewpoint.hpp"

// The viewer has no camera of its own: these move the one in Settings, which a scene file saves.
namespace burnish {

// Turns a file's camera, an eye or automatic framing, into an orbit with a target and a distance that shows the same.
// An orbit has no roll.
void pin_camera(Settings& settings, const Stage& stage);

// Both are in the world.
void place_camera(Settings& settings, const Stage& stage, dvec3 eye, dvec3 target);

// Makes verticals upright: the eye stays and looks level, and the lens shifts to keep the target in its place.
bool can_level(const Stage& stage, const Settings& settings);
void level_camera(Settings& settings, const Stage& stage);

// Adds to the azimuth and elevation, about the target or about the eye.
void orbit_camera(Settings& settings, const Stage& stage, vec2 degrees);
void turn_camera(Settings& settings, const Stage& stage, vec2 degrees);

// Makes a point of the stage the target. The eye stays and turns to it; an orthographic view, whose direction matters
// more, slides to it.
void center_orbit(Settings& settings, const Stage& stage, vec3 point);

// Frames the scene in an orthographic view from that azimuth and elevation.
void view_squarely(Settings& settings, const Stage& stage, vec2 orbit);

// The target's plane follows a drag, given in picture heights to the right and down.
void pan_camera(Settings& settings, const Stage& stage, vec2 drag);

// Scales the distance to the target.
void zoom_camera(Settings& settings, const Stage& stage, float factor);

// Moves eye and target together: to the right, straight up and forward, in radii of the scene.
void fly_camera(Settings& settings, const Stage& stage, vec3 motion);

void frame_scene(Settings& settings, const Stage& stage);
void frame_bounds(Settings& settings, const Stage& stage, const Bounds& bounds);

}  // namespace burnish
