#pragma once

#include "viewer/app.hpp"

namespace burnish {

// Something that the user can ask for. The menus, the shortcuts and the help all come from one list of these.
struct Action {
    std::string_view menu;  // empty if it is in none
    const char* title;
    KeyPress shortcut;
    void (*run)(App&);
    bool (*is_on)(App&) = nullptr;
    bool (*is_enabled)(App&) = nullptr;
    bool starts_group = false;
};

const std::vector<Action>& all_actions();

// Such as "Ctrl+Shift+S".
std::string shortcut_title(KeyPress shortcut);

// Acts on this frame's shortcut, dropped files and request to close.
void run_commands(App& app);

// Opens models and scenes, lights the scene with panoramas, and puts texture folders on the part at `place` in the
// window, or else on the selection.
void open_files(App& app, const std::vector<std::string>& files, vec2 place = vec2(-1));

void browse_for_addition(App& app);

// Shows the frame that will be exported, or fills the window again.
void toggle_frame(App& app);

// Saves, asking for a name if there is none, and goes on to `then` if that worked.
void save_scene(App& app, const std::function<void()>& then = {});

void remove_selected_light(App& app);

// Whether keys belong to a text box or a dialog.
bool is_keyboard_taken(const App& app);

// Settings::env, with the default given its name.
std::string environment_in_use(App& app);

// Around all that the selection holds; empty with nothing selected.
Bounds selection_bounds(const Document& document);

}  // namespace burnish
