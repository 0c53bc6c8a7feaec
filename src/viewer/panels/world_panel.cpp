#include <algorithm>

#include "content/looks.hpp"
#include "image/codecs.hpp"
#include "viewer/commands.hpp"
#include "viewer/panels/panels.hpp"

namespace burnish {
namespace {

void draw_look_picker(App& app) {
    const std::vector<std::string>& names = look_field().choices;
    const auto count = float(names.size());
    const float width = (line_width() - (count - 1) * ImGui::GetStyle().ItemSpacing.x) / count;
    for (int i = 0; i < std::ssize(names); ++i) {
        if (i > 0) ImGui::SameLine();
        if (choice_button(title_case(names[i]).c_str(), has_look(app.settings(), Look(i)), width))
            apply_look(app.settings(), Look(i));
    }
}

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

void edit_file_setting(App& app, const char* name, const char* label, bool (*lists)(const Path&)) {
    const Field<Settings>& setting = find_field(settings_fields(), name);
    const Path file = std::get<std::string>(setting.get(app.settings()));
    row_label(label, setting.help);
    if (!text_button(name, file.empty() ? "Open a file..." : "Remove " + file.filename().string(), line_width()))
        return;
    if (!file.empty()) return setting.set(app.settings(), std::string());
    app.browser.open({.title = label, .lists = lists, .on_choice = [&app, &setting](const Path& chosen) {
                          setting.set(app.settings(), chosen.string());
                      }});
}

void draw_world_panel(App& app) {
    const Settings& settings = app.settings();
    const Form form = app.settings_form();
    draw_look_picker(app);
    ImGui::Spacing();
    draw_environment_picker(app);
    form("env_rotation", {.label = "Rotation", .range = {-180, 180}});
    form("env_follows_camera", {.label = "Follows camera"});
    form("env_intensity", {.label = "Intensity", .range = {0, 4}});
    form("background");
    if (settings.background.kind == Background::blurred) form("background_blur", {.label = "Blur"});
    if (settings.background.kind == Background::color) form("background_color", {.label = "Colour"});
    if (settings.background.kind == Background::environment || settings.background.kind == Background::blurred)
        form("background_projected", {.label = "Project ground"});
    edit_file_setting(app, "backplate", "Backplate", is_image_path);
    form("ground", {.label = "Ground shadow"});
    if (settings.transport.ground) {
        form("shadow_opacity");
        form("shadow_softness");
    }
    form("glossy_floor");
    // Any thicker, and a scene of this size is lost in it.
    const float radius = app.document.stage().radius;
    form("haze", {.range = {0, 0.4F / (radius > 0 ? radius : 1)}});
    if (section("Advanced", false)) {
        form("key_lights");
        form("env_gamma", {.label = "sIBL gamma"});
    }
}

}  // namespace burnish
