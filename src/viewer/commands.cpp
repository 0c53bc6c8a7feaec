#include "viewer/commands.hpp"

#include <GLFW/glfw3.h>
#include <imgui_internal.h>

#include <algorithm>

#include "content/downloads.hpp"
#include "core/files.hpp"
#include "io/models/model.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/viewport/camera.hpp"
#include "viewer/viewport/handle_overlay.hpp"

namespace burnish {
namespace {

constexpr int with_ctrl = GLFW_MOD_CONTROL;
constexpr int with_shift = GLFW_MOD_SHIFT;

bool is_orthographic(App& app) {
    return app.settings().camera.projection == CameraProjection::orthographic;
}

void toggle_projection(App& app) {
    pin_camera(app.settings(), app.document.stage());
    app.settings().camera.projection =
        is_orthographic(app) ? CameraProjection::perspective : CameraProjection::orthographic;
}

void unless_unsaved(App& app, const std::function<void()>& action) {
    if (!app.document.is_unsaved()) return action();
    app.browser.close();
    app.ui.after_unsaved = action;
}

void save_scene_as(App& app, const std::function<void()>& then) {
    const Path& file = app.document.scene_file();
    app.browser.open({.title = "Save the scene",
                      .lists = is_scene_file,
                      .save_as = file.empty() ? Path(app.document.title()).replace_extension(".json") : file,
                      .ending = ".json",
                      .on_choice = [&app, then](const Path& chosen) {
                          if (app.document.save(chosen) && then) then();
                      }});
}

void browse_for_input(App& app) {
    const auto can_open = [](const Path& f) {
        return is_model_file(f) || is_unsupported_model(f) || is_scene_file(f) || is_environment_path(f) ||
               extension_of(f) == ".cube" || extension_of(f) == ".glsl";
    };
    app.browser.open({.title = "Open a model, scene, panorama, folder or zip",
                      .lists = can_open,
                      .takes_folders = true,
                      .on_choice = [&app](const Path& chosen) { open_files(app, {chosen.string()}); }});
}

void save_screenshot(App& app) {
    app.canvas.request_picture([&app](Image8 picture) { app.document.save_picture(std::move(picture)); });
}

void quit_viewer(App& app) {
    unless_unsaved(app, [&app] { app.ui.quit = true; });
}

void step_environment(App& app, int step) {
    const int count = int(app.environments.size());
    const auto now = std::ranges::find(app.environments, environment_in_use(app), &EnvironmentPreset::name);
    const int index = now == app.environments.end() ? 0 : (int(now - app.environments.begin()) + step + count) % count;
    app.document.choose_environment(app.environments[index].name);
}

void step_view(App& app, int step) {
    const int count = int(find_field(settings_fields(), "view").choices.size());
    app.settings().view.kind = View((int(app.settings().view.kind) + step + count) % count);
}

template <Quality Traced>
bool has_quality(App& app) {
    return app.settings().picture.quality == Traced;
}

template <Quality Traced>
void toggle_quality(App& app) {
    app.settings().picture.quality = has_quality<Traced>(app) ? Quality::realtime : Traced;
}

template <HandleMode Mode>
Action handle_action(const char* title, int key) {
    return {.menu = "Edit",
            .title = title,
            .shortcut = {key},
            .run = [](App& app) { toggle_handle_mode(app, Mode); },
            .is_on = [](App& app) { return app.ui.handle_mode == Mode; },
            .starts_group = Mode == HandleMode::move};
}

void frame_selection(App& app) {
    frame_bounds(app.settings(), app.document.stage(), selection_bounds(app.document));
}

void back_out(App& app) {
    app.document.selection = {};
    app.document.selected_light = -1;
    app.document.notices.problems.clear();
}

bool has_selection(App& app) {
    return app.document.selection.node >= 0;
}

bool is_editing_light(App& app) {
    return app.document.selected_light >= 0 && app.ui.tab == Tab::lights;
}

void delete_selection(App& app) {
    is_editing_light(app) ? remove_selected_light(app) : app.document.remove();
}

}  // namespace

const std::vector<Action>& all_actions() {
    // clang-format off
    static const std::vector<Action> actions = {
        {"File", "Open...", {GLFW_KEY_O, with_ctrl}, browse_for_input},
        {"File", "Reload", {GLFW_KEY_F5}, [](App& a) { a.document.reload(); a.reread_shaders(); }},
        {"File", "Reload when files change", {}, [](App& a) { a.document.watching ^= true; },
         [](App& a) { return a.document.watching; }},
        {.menu = "File", .title = "Save", .shortcut = {GLFW_KEY_S, with_ctrl}, .run = [](App& a) { save_scene(a); },
         .starts_group = true},
        {"File", "Save as...", {GLFW_KEY_S, with_ctrl | with_shift}, [](App& a) { save_scene_as(a, {}); }},
        {"File", "Save a screenshot", {GLFW_KEY_F12}, save_screenshot},
        {"File", "Export a picture...", {GLFW_KEY_E, with_ctrl}, [](App& a) { a.export_dialog.open(a.document); },
         nullptr, [](App& a) { return a.document.projects_opened() > 0; }},
        {.menu = "File", .title = "Quit", .shortcut = {GLFW_KEY_Q, with_ctrl}, .run = quit_viewer,
         .starts_group = true},

        {"Edit", "Undo", {GLFW_KEY_Z, with_ctrl}, [](App& a) { a.document.undo(); }, nullptr,
         [](App& a) { return a.document.history.can_undo(); }},
        {"Edit", "Redo", {GLFW_KEY_Z, with_ctrl | with_shift}, [](App& a) { a.document.redo(); }, nullptr,
         [](App& a) { return a.document.history.can_redo(); }},
        {.menu = "Edit", .title = "Deselect", .shortcut = {GLFW_KEY_ESCAPE}, .run = back_out, .starts_group = true},
        {"Edit", "Duplicate", {GLFW_KEY_D, with_ctrl}, [](App& a) { a.document.duplicate(); }, nullptr, has_selection},
        {"Edit", "Delete", {GLFW_KEY_DELETE}, delete_selection, nullptr,
         [](App& a) { return is_editing_light(a) || has_selection(a); }},
        handle_action<HandleMode::move>("Handles that move", GLFW_KEY_M),
        handle_action<HandleMode::turn>("Handles that turn", GLFW_KEY_T),
        handle_action<HandleMode::scale>("Handles that scale", GLFW_KEY_Z),

        {"View", "Frame the scene", {GLFW_KEY_ENTER}, [](App& a) { frame_scene(a.settings(), a.document.stage()); }},
        {"View", "Frame the selection", {GLFW_KEY_ENTER, with_shift}, frame_selection, nullptr, has_selection},
        {"View", "Front", {GLFW_KEY_F1}, [](App& a) { view_squarely(a.settings(), a.document.stage(), {0, 0}); }},
        {"View", "Side", {GLFW_KEY_F2}, [](App& a) { view_squarely(a.settings(), a.document.stage(), {90, 0}); }},
        {"View", "Top", {GLFW_KEY_F3}, [](App& a) { view_squarely(a.settings(), a.document.stage(), {0, 90}); }},
        {"View", "Orthographic", {GLFW_KEY_O}, toggle_projection, is_orthographic},
        {"View", "Upright verticals", {GLFW_KEY_U}, [](App& a) { level_camera(a.settings(), a.document.stage()); },
         nullptr, [](App& a) { return can_level(a.document.stage(), a.document.shot().settings); }},
        {"View", "Export frame", {GLFW_KEY_G}, toggle_frame, [](App& a) { return a.settings().view.show_frame; }},
        {"View", "Fly camera", {GLFW_KEY_C}, [](App& a) { a.ui.flying ^= true; }, [](App& a) { return a.ui.flying; }},
        {.menu = "View", .title = "Path tracer", .shortcut = {GLFW_KEY_P}, .run = toggle_quality<Quality::reference>,
         .is_on = has_quality<Quality::reference>, .starts_group = true},
        {"View", "Path tracer, denoised", {GLFW_KEY_P, with_shift}, toggle_quality<Quality::high>,
         has_quality<Quality::high>},
        {"View", "Split screen", {GLFW_KEY_X}, [](App& a) { a.settings().split.enabled ^= true; },
         [](App& a) { return a.settings().split.enabled; }},
        {"View", "Play the animation", {GLFW_KEY_SPACE}, [](App& a) { a.ui.playing ^= true; },
         [](App& a) { return a.ui.playing; }, [](App& a) { return !a.scene().animations.empty(); }},
        {"View", "Side panels", {GLFW_KEY_B}, [](App& a) { a.ui.show_sidebar ^= true; },
         [](App& a) { return a.ui.show_sidebar; }},
        {"", "Next view", {GLFW_KEY_V}, [](App& a) { step_view(a, 1); }},
        {"", "Previous view", {GLFW_KEY_V, with_shift}, [](App& a) { step_view(a, -1); }},
        {"", "Next environment", {GLFW_KEY_E}, [](App& a) { step_environment(a, 1); }},
        {"", "Previous environment", {GLFW_KEY_E, with_shift}, [](App& a) { step_environment(a, -1); }},

        {"Help", "Mouse and keys", {GLFW_KEY_H}, [](App& a) { a.ui.show_help = true; }},
    };
    // clang-format on
    return actions;
}

std::string shortcut_title(KeyPress shortcut) {
    const auto key_title = [](int key) -> std::string {
        switch (key) {
            case 0: return "";
            case GLFW_KEY_ENTER: return "Enter";
            case GLFW_KEY_ESCAPE: return "Esc";
            case GLFW_KEY_DELETE: return "Delete";
            case GLFW_KEY_SPACE: return "Space";
            default: return key >= GLFW_KEY_F1 ? fmt::format("F{}", key - GLFW_KEY_F1 + 1) : std::string(1, char(key));
        }
    };
    return fmt::format("{}{}{}", shortcut.mods & with_ctrl ? "Ctrl+" : "", shortcut.mods & with_shift ? "Shift+" : "",
                       key_title(shortcut.key));
}

bool is_keyboard_taken(const App& app) {
    return ImGui::GetIO().WantTextInput || app.has_dialog();
}

void run_commands(App& app) {
    Window& window = app.window;
    if (window.pressed({GLFW_KEY_Q, with_ctrl})) window.request_close();
    if (app.export_dialog.is_busy()) {  // drops, and the request itself, wait for it to end
        if (window.has_close_request()) app.export_dialog.cancel();
        return;
    }
    if (const std::vector<std::string> dropped = window.take_dropped_files(); !dropped.empty())
        open_files(app, dropped, window.drop_place());
    if (window.take_close_request()) return quit_viewer(app);
    const int popups = ImGui::GetCurrentContext()->OpenPopupStack.Size;
    if (popups > 0 && !ImGui::GetIO().WantTextInput && window.pressed({GLFW_KEY_ESCAPE}))
        ImGui::ClosePopupToLevel(popups - 1, true);
    if (is_keyboard_taken(app)) return;

    for (const Action& action : all_actions()) {
        const bool asked = action.shortcut.key != 0 && window.pressed(action.shortcut);
        if (asked && (action.is_enabled == nullptr || action.is_enabled(app))) action.run(app);
    }
    if (window.pressed({GLFW_KEY_Y, with_ctrl})) app.document.redo();
    for (int tab = 0; tab <= int(Tab::picture); ++tab) {
        if (!window.pressed({GLFW_KEY_1 + tab})) continue;
        app.ui.tab = Tab(tab);
        app.ui.show_sidebar = true;
    }
}

void open_files(App& app, const std::vector<std::string>& files, vec2 place) {
    Document& document = app.document;
    try {
        if (files.size() == 1 && extension_of(files.front()) == ".glsl") {
            app.settings().shading.model = Model::custom;
            app.settings().shading.brdf_file = files.front();
            return;
        }
        if (files.size() == 1 && extension_of(files.front()) == ".cube") {
            app.settings().post.lut = files.front();
            return;
        }
        const auto applies_to_open_scene = [](InputKind k) {
            return k == InputKind::environment || k == InputKind::texture_folder;
        };
        if (!std::ranges::all_of(files, applies_to_open_scene, classify_input)) {
            return unless_unsaved(app, [&document, files] { document.open(files); });
        }
        for (const std::string& file : files) {
            if (classify_input(file) == InputKind::environment) {
                document.choose_environment(file);
            } else {
                drop_material(app, file, place, document.selection);
            }
        }
    } catch (const Error& error) {
        document.notices.add_error(error.what());
    }
}

void browse_for_addition(App& app) {
    app.browser.open({.title = "Add a model to the scene",
                      .lists = is_model_file,
                      .takes_folders = true,
                      .on_choice = [&app](const Path& chosen) { app.document.add(chosen.string()); }});
}

void toggle_frame(App& app) {
    PictureSettings& picture = app.settings().picture;
    if (app.settings().view.show_frame) app.ui.frame_size = {picture.width, picture.height};
    picture.width = app.ui.frame_size.x;
    picture.height = app.ui.frame_size.y;
    app.settings().view.show_frame ^= true;
}

void save_scene(App& app, const std::function<void()>& then) {
    const Path file = app.document.scene_file();
    if (file.empty()) return save_scene_as(app, then);
    if (app.document.save(file) && then) then();
}

void remove_selected_light(App& app) {
    std::vector<Light>& lights = app.scene().lights;
    int& selected = app.document.selected_light;
    lights.erase(lights.begin() + selected);
    selected = std::min(selected, int(lights.size()) - 1);
}

std::string environment_in_use(App& app) {
    const auto& shown = app.document.shot().environment;
    return app.settings().environment.name.empty() && shown ? shown->name : app.settings().environment.name;
}

Bounds selection_bounds(const Document& document) {
    return document.selection.node < 0 ? Bounds()
                                       : bounds_of(document.project.scene, document.stage(), document.selection);
}

}  // namespace burnish
