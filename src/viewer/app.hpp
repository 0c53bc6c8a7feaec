#pragma once

#include "viewer/dialogs/export_dialog.hpp"
#include "viewer/dialogs/file_browser.hpp"
#include "viewer/document/document.hpp"
#include "viewer/panels/brdf_panel.hpp"
#include "viewer/thumbnails.hpp"
#include "viewer/ui/form.hpp"
#include "viewer/ui/widgets.hpp"
#include "viewer/viewport/canvas.hpp"
#include "viewer/viewport/node_handles.hpp"
#include "viewer/window.hpp"

namespace burnish {

enum class Tab { world, object, material, lights, shading, picture };

// A drag that began in the picture.
struct Drag {
    enum class Kind { none, orbit, look, pan, zoom, environment, divider, light_position, light_aim, node };

    Kind kind = Kind::none;
    vec2 last{0};        // where the pointer was when it was last applied
    bool moved = false;  // until then it may be a click
    bool left = false;

    // Of a drag on a node's handle, as they were when it began.
    vec2 start{0};
    int node = -1;
    int handle = 0;
    std::optional<NodeHandles> handles;
};

// What the panels remember between frames. None of it is saved.
struct UiState {
    Tab tab = Tab::world;
    bool show_sidebar = true;
    bool show_help = false;
    bool flying = false;
    bool was_flying = false;  // by the keys, in the last frame
    bool playing = false;
    bool was_playing = false;
    bool quit = false;
    Drag drag;
    std::optional<HandleMode> handle_mode = HandleMode::move;
    std::optional<int> lit_handle;  // under the pointer, or held

    int project = 0;  // Document::projects_opened() when open_nodes was made
    std::vector<bool> open_nodes;
    SceneSelection revealed;
    float outline_height = 138;  // at 96 dpi
    int material = -1;           // the one being edited, of the selection's
    vec3 euler_angles{0};
    bool lights_stay_aimed = false;
    ivec2 frame_size{1920, 1080};  // of the export frame, while it is off
    Area picture;                  // in the last frame

    std::function<void()> after_unsaved;  // waits on the question about unsaved work
};

// The parts of the viewer, as each panel receives them.
struct App {
    explicit App(const ViewerOptions& options) : window(options.window_size), document(options, wake) {}

    Window window;
    std::function<void()> wake = [this] { window.wake(); };
    Document document;
    Canvas canvas{document.workspace.background_tracer(), document.notices, wake};
    Thumbnails thumbnails{wake};
    FileBrowser browser;
    ExportDialog export_dialog{document, wake};
    BrdfPanel brdf_panel{wake};
    UiState ui;

    std::vector<EnvironmentPreset> environments;
    std::vector<std::string> materials;

    // For when a custom BRDF file may have changed.
    void reread_shaders() {
        canvas.mark_stale();
        brdf_panel.invalidate();
    }

    bool has_dialog() const { return browser.is_open() || export_dialog.is_open() || ui.after_unsaved || ui.show_help; }

    Scene& scene() { return document.project.scene; }
    Settings& settings() { return document.project.settings; }
    Form<Settings> settings_form() { return {settings_fields(), settings()}; }
};

}  // namespace burnish
