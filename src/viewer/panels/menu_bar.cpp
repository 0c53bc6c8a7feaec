#include "content/builtin.hpp"
#include "viewer/commands.hpp"
#include "viewer/panels/panels.hpp"

namespace burnish {
namespace {

void list_recent_files(App& app) {
    const std::vector<Path> files = app.document.recent_files();
    if (!ImGui::BeginMenu("Open recent", !files.empty())) return;
    for (int i = 0; i < int(files.size()); ++i) {
        if (list_item(i, files[i].filename().string(), false, px(240))) open_files(app, {files[i].string()});
        tooltip(files[i].string());
    }
    ImGui::EndMenu();
}

void list_actions(App& app, std::string_view menu) {
    for (const Action& action : all_actions()) {
        if (action.menu != menu) continue;
        if (action.starts_group) ImGui::Separator();
        const bool on = action.is_on != nullptr && action.is_on(app);
        const bool enabled = action.is_enabled == nullptr || action.is_enabled(app);
        if (ImGui::MenuItem(action.title, shortcut_title(action.shortcut).c_str(), on, enabled)) action.run(app);
        if (&action == &all_actions().front()) list_recent_files(app);
    }
}

void list_scenes(App& app) {
    for (const std::string& name : builtin_names()) {
        const bool is_open = app.document.project.inputs == std::vector{name};
        if (ImGui::MenuItem(title_case(name).c_str(), nullptr, is_open)) open_files(app, {name});
    }
}

void list_additions(App& app) {
    if (ImGui::MenuItem("Model...")) browse_for_addition(app);
    ImGui::Separator();
    for (const std::string& name : shape_names()) {
        if (ImGui::MenuItem(title_case(name).c_str())) app.document.add(name);
    }
}

void list_views(App& app) {
    ImGui::Separator();
    if (!ImGui::BeginMenu("Show")) return;
    const std::vector<std::string>& views = find_field(settings_fields(), "view").choices;
    View& shown = app.settings().view.kind;
    for (int i = 0; i < int(views.size()); ++i) {
        if (ImGui::MenuItem(choice_title(views[i]).c_str(), nullptr, shown == View(i))) shown = View(i);
    }
    ImGui::EndMenu();
}

}  // namespace

void draw_menu_bar(App& app, const Area& area) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(8), px(7)});
    begin_region("menus", area, {px(12), 0}, ImGuiWindowFlags_MenuBar);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(16), px(9)});
    ImGui::PushStyleColor(ImGuiCol_Header, palette::control);
    if (ImGui::BeginMenuBar()) {
        for (const std::string_view menu : {"File", "Edit", "Add", "Scenes", "View", "Help"}) {
            if (!ImGui::BeginMenu(menu.data(), menu != "Add" || app.document.projects_opened() > 0)) continue;
            list_actions(app, menu);
            if (menu == "Add") list_additions(app);
            if (menu == "Scenes") list_scenes(app);
            if (menu == "View") list_views(app);
            ImGui::EndMenu();
        }
        const Document& document = app.document;
        const float margin = ImGui::GetCursorScreenPos().x;
        if (area.size().x > 2 * margin + px(40)) {
            draw_text(area.inset(margin, margin), document.title() + (document.is_unsaved() ? "  (unsaved)" : ""),
                      palette::muted, 0.5F);
        }
        ImGui::EndMenuBar();
    }
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
    ImGui::End();
    ImGui::PopStyleVar();
}

}  // namespace burnish
