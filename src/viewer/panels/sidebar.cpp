#include "viewer/panels/panels.hpp"

namespace burnish {
namespace {

struct TabPanel {
    const char* title;
    void (*draw)(App&);
};

// In the order of Tab.
constexpr TabPanel tab_panels[] = {{"World", draw_world_panel},       {"Object", draw_object_panel},
                                   {"Material", draw_material_panel}, {"Lights", draw_lights_panel},
                                   {"Shading", draw_shading_panel},   {"Picture", draw_picture_panel}};

void draw_splitter(float& height) {
    ImGui::InvisibleButton("splitter", {line_width(), px(4)});
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
    if (!ImGui::IsItemActive()) return;
    const float unit = px(100) / 100;
    const float most = glm::max(ImGui::GetWindowHeight() / unit - 160, 46.0F);
    height = glm::clamp(height + ImGui::GetIO().MouseDelta.y / unit, 46.0F, most);
}

void draw_tabs(Tab& chosen) {
    float spare = line_width();
    for (const TabPanel& panel : tab_panels) spare -= ImGui::CalcTextSize(panel.title).x;
    const float padding = glm::max(spare / float(std::size(tab_panels)), 1.0F);

    for (int i = 0; i < int(std::size(tab_panels)); ++i) {
        const char* title = tab_panels[i].title;
        if (i > 0) ImGui::SameLine(0, 0);
        if (ImGui::InvisibleButton(title, {std::floor(ImGui::CalcTextSize(title).x + padding), px(28)}))
            chosen = Tab(i);
        const Area area = last_item_area();
        const bool on = chosen == Tab(i);
        draw_text({area.min, area.max - vec2(0, px(4))}, title,
                  on || ImGui::IsItemHovered() ? palette::text : palette::muted, 0.5F);
        ImGui::GetWindowDrawList()->AddRectFilled({area.min.x, area.max.y - px(on ? 2 : 1)}, im(area.max),
                                                  on ? palette::accent : palette::control);
    }
}

}  // namespace

void draw_sidebar(App& app, const Area& area) {
    begin_region("sidebar", area, {px(12), 0});
    draw_outline_panel(app);
    draw_splitter(app.ui.outline_height);
    draw_tabs(app.ui.tab);

    // The scroll bar always has its place, in the margin, so that nothing shifts when it appears.
    const TabPanel& panel = tab_panels[int(app.ui.tab)];
    ImGui::SetCursorPos({px(12), ImGui::GetCursorPosY() + px(4)});
    ImGui::SetNextWindowContentSize({line_width(), 0});
    ImGui::PushID("panel");
    ImGui::PushClipRect(im(area.min), im(area.max), false);
    ImGui::BeginChild(panel.title, {line_width() + px(11), 0});
    panel.draw(app);
    ImGui::Dummy({1, px(8)});
    ImGui::EndChild();
    ImGui::PopClipRect();
    ImGui::PopID();
    ImGui::End();
}

}  // namespace burnish
