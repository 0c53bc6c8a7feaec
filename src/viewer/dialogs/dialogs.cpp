#include <GLFW/glfw3.h>

#include "viewer/commands.hpp"
#include "viewer/panels/panels.hpp"

namespace burnish {
namespace {

constexpr std::pair<std::string_view, std::string_view> gestures[] = {
    {"Orbit, or look", "Left drag"},
    {"Pan", "Middle or Shift+left drag"},
    {"Zoom", "Wheel or right drag"},
    {"Turn the environment", "Shift+right drag"},
    {"Select", "Click"},
    {"Dress a part", "Drag a preset onto it"},
    {"Orbit about a point", "Double click"},
    {"Focus", "Ctrl+click"},
    {"Type a number", "Click it"},
    {"Move", "W A S D"},
    {"Move up, down", "R, F"},
    {"Move faster", "Shift"},
    {"Choose a panel", "1 to 6"},
};

void draw_help(App& app) {
    std::vector<std::pair<std::string, std::string>> lines(std::begin(gestures), std::end(gestures));
    for (const Action& action : all_actions()) {
        if (action.shortcut.key != 0) lines.emplace_back(action.title, shortcut_title(action.shortcut));
    }
    const std::size_t rows = (lines.size() + 1) / 2;
    const float room = std::floor((ImGui::GetIO().DisplaySize.y - px(124)) / float(rows));
    const float line_height = glm::clamp(room, px(16), px(25));
    begin_dialog("Mouse and keys", {px(760), px(100) + float(rows) * line_height});
    const vec2 corner = to_vec2(ImGui::GetCursorScreenPos());
    const vec2 cell{0.5F * (line_width() - px(40)), line_height};
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const vec2 place = corner + vec2(i < rows ? 0 : cell.x + px(40), float(i % rows) * cell.y);
        draw_text({place, place + cell}, lines[i].first, palette::text);
        draw_text({place, place + cell}, lines[i].second, palette::accent, 1);
    }
    begin_dialog_buttons(1);
    Window& window = app.window;
    if (dialog_button("Close") || window.pressed({GLFW_KEY_ESCAPE}) || window.pressed({GLFW_KEY_H}))
        app.ui.show_help = false;
    end_dialog();
}

void ask_about_unsaved_work(App& app) {
    begin_dialog("Save your changes?", {px(440), px(160)});
    paragraph(fmt::format("{} has changes that are not saved.", app.document.title()));
    begin_dialog_buttons(3);
    const bool discard = dialog_button("Discard") || app.window.pressed({GLFW_KEY_D});
    const bool cancel = dialog_button("Cancel") || app.window.pressed({GLFW_KEY_ESCAPE});
    const bool save = dialog_button("Save", true) || app.window.pressed({GLFW_KEY_ENTER});
    end_dialog();
    if (!discard && !cancel && !save) return;
    const std::function<void()> action = std::exchange(app.ui.after_unsaved, {});
    if (discard) action();
    if (save) save_scene(app, action);
}

}  // namespace

void draw_dialogs(App& app) {
    if (app.ui.after_unsaved) return ask_about_unsaved_work(app);
    if (app.browser.is_open()) return app.browser.draw(app.window);
    if (app.export_dialog.is_open()) return app.export_dialog.draw(app.window, app.browser, app.document);
    if (app.ui.show_help) draw_help(app);
}

}  // namespace burnish
