#include <algorithm>

#include "viewer/commands.hpp"
#include "viewer/panels/panels.hpp"

namespace burnish {
namespace {

void draw_environment_picker(App& app) {
    const std::string in_use = environment_in_use(app);
    TileGrid grid(3, 2);
    for (const EnvironmentPreset& preset : app.environments) {
        if (grid.tile(preset.title, preset.name == in_use, [&] { return app.thumbnails.environment(preset); })) {
            app.document.choose_environment(preset.name);
        }
    }
    const bool is_preset = std::ranges::count(app.environments, in_use, &EnvironmentPreset::name) > 0;
    row_label("Panorama", "A Radiance, OpenEXR or 8-bit panorama, a cube layout or an sIBL set");
    if (text_button("panorama", is_preset || in_use.empty() ? "Open a file..." : Path(in_use).filename().string(),
                    line_width())) {
        app.browser.open({.title = "Open a panorama",
                          .lists = is_environment_path,
                          .takes_folders = true,
                          .on_choice = [&app](const Path& file) { app.document.choose_environment(file.string()); }});
    }
}

}  // namespace

void draw_world_panel(App& app) {
    const Settings& settings = app.settings();
    const Form form = app.settings_form();
    draw_environment_picker(app);
    form("env_rotation", {.label = "Rotation", .range = {-180, 180}});
    form("env_intensity", {.label = "Intensity", .range = {0, 4}});
    form("background");
    if (settings.background.kind == Background::blurred) form("background_blur", {.label = "Blur"});
    if (settings.background.kind == Background::color) form("background_color", {.label = "Colour"});
    form("ground", {.label = "Ground shadow"});
    if (section("Advanced", false)) {
        form("key_lights");
        form("env_gamma", {.label = "sIBL gamma"});
    }
}

}  // namespace burnish
