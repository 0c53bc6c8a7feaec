#pragma once

#include "viewer/app.hpp"

// The selected node's handles in the window.
namespace burnish {

// Those that are on show, if any.
std::optional<NodeHandles> selection_handles(App& app, const Area& picture);

// Into the picture's region.
void draw_node_handles(App& app, const Area& picture);

// The buttons that choose the mode, in the picture's corner.
void draw_handle_modes(App& app, const Area& picture);

// Choosing the mode that is in use puts the handles away.
void toggle_handle_mode(App& app, HandleMode mode);

}  // namespace burnish
