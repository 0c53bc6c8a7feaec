#pragma once

#include <vector>

#include "viewer/viewport/lens.hpp"

// The handles that move, turn and scale a node: where they lie, which is under the pointer, and what dragging it does.
namespace burnish {

enum class HandleMode { move, turn, scale };

// Handles 0 to 2 are those of X, Y and Z. This one moves across the picture, turns about the line of sight, or scales
// evenly.
constexpr int free_handle = 3;

// The free handle's radius, as a share of the others' length: a knob in the middle, or a ring around the rings.
constexpr float handle_knob_radius = 0.11F;
constexpr float handle_rim_radius = 1.18F;

// A node's handles as one view shows them. A drag keeps the copy that it began with, so it gathers no error.
struct NodeHandles {
    HandleMode mode;
    Lens lens;
    Transform transform;  // the node's
    mat3 parent;          // from the directions of its parent's space to the stage's
    dvec3 middle;         // of its contents, in its own space; turning and scaling leave this where it is
    vec3 pivot;           // the same on the stage
    mat3 axes;            // of unit length: the model's own world's, or for scaling the node's
    float window_length;  // of an arrow
    float length;         // the same on the stage

    // A line through the window along one handle: the near side of a ring, or from the knob to an arrow's tip. Empty
    // for the knob itself, and for an arrow that points at the eye.
    std::vector<vec2> path(int handle) const;

    std::optional<int> handle_at(vec2 pointer) const;

    // The node's transform once a handle has followed the pointer; nothing where the pointer is past its horizon.
    std::optional<Transform> dragged(int handle, vec2 from, vec2 to) const;
};

// Whether the node's own transform places it, which it does not under a skin or the animation that is playing.
bool is_movable(const Scene& scene, int node, int animation);

// Nothing if the node is behind the eye, or its parent is flat.
std::optional<NodeHandles> find_node_handles(const Scene& scene, int node, const Shot& shot, const Area& picture,
                                             HandleMode mode, float window_length);

}  // namespace burnish
