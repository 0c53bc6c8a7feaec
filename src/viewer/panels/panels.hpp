#pragma once

#include "viewer/app.hpp"

// Each is in the file of its name.
namespace burnish {

// The mouse and the flying keys. True if they moved something with no button held.
bool control_viewport(App& app, const Area& picture);

// Puts a preset or a texture folder on the part at a place in the window, or where there is none, on `otherwise`.
void drop_material(App& app, const std::string& source, vec2 place, std::optional<SceneSelection> otherwise = {});

// The preset whose tile has just been dropped on the last item, if any.
std::optional<std::string> take_dropped_preset(App& app);

// What is drawn over the picture: the selection, the lights' handles, the divider, progress and problems.
void draw_overlays(App& app, const Area& picture);

void draw_menu_bar(App& app, const Area& area);
void draw_status_bar(App& app, const Area& area);
void draw_sidebar(App& app, const Area& area);
bool draw_timeline(App& app, const Area& area);  // true while it plays
void draw_dialogs(App& app);

// The sidebar's parts.
void draw_outline_panel(App& app);
// A row that chooses the file of a setting, or clears it.
void edit_file_setting(App& app, const char* name, const char* label, bool (*lists)(const Path&));

void draw_world_panel(App& app);
void draw_object_panel(App& app);
void draw_material_panel(App& app);
void draw_lights_panel(App& app);
void draw_shading_panel(App& app);
void draw_picture_panel(App& app);

// The material that the panels edit, of those that the selection uses; -1 if it uses none.
int edited_material(App& app);

}  // namespace burnish
