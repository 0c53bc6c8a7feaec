#include <algorithm>

#include "viewer/outline.hpp"
#include "viewer/panels/panels.hpp"

namespace burnish {
namespace {

// Deeper rows are indented no further, and show their depth instead.
constexpr int deepest_indent = 10;

// Exporters wrap a model in nodes with one child each. A few of those start open, so that the first list has a choice.
std::vector<bool> first_open_nodes(const Scene& scene) {
    std::vector<bool> open(scene.nodes.size());
    for (std::size_t depth = 0; depth < 5; ++depth) {
        const std::vector<OutlineRow> rows = list_outline(scene, open);
        if (rows.size() != depth + 1) break;
        open[rows.back().node] = true;
    }
    return open;
}

// Opens the way to a node that was selected in the picture. True if there was one.
bool reveal_selection(App& app) {
    const SceneSelection selected = app.document.selection;
    if (std::exchange(app.ui.revealed, selected) == selected || selected.node < 0) return false;
    const std::vector<Node>& nodes = app.scene().nodes;
    for (int above = selected.part >= 0 ? selected.node : nodes[selected.node].parent; above >= 0;
         above = nodes[above].parent)
        app.ui.open_nodes[above] = true;
    return true;
}

void draw_outline_row(App& app, const OutlineRow& row) {
    SceneSelection& selected = app.document.selection;
    const auto [clicked, line] = well_row(row.selection() == selected, px(26));
    if (const std::optional<std::string> preset = take_dropped_preset(app)) {
        app.ui.revealed = selected = row.selection();
        app.document.apply_material(*preset, selected);
    }
    const float indent = px(12) * float(std::min(row.depth, deepest_indent));
    const Area name = line.inset(indent + px(14), 0);
    const bool open = app.ui.open_nodes[row.node];
    if (row.has_children) draw_chevron({name.min.x - px(10), name.center().y}, open, palette::muted);
    std::string title = selection_title(app.document.project, row.selection());
    if (row.depth > deepest_indent) title = fmt::format("[{}] {}", row.depth, title);
    draw_text(name, title, row.shown ? palette::text : palette::faint);

    if (clicked && row.has_children && ImGui::GetIO().MousePos.x < name.min.x) {
        app.ui.open_nodes[row.node] = !open;
    } else if (clicked) {
        app.ui.revealed = selected = row.selection() == selected ? SceneSelection() : row.selection();
    }
    ImGui::SameLine();
    Node& node = app.scene().nodes[row.node];
    if (eye_button("visible", is_visible(node, row.part), row.shown ? palette::muted : palette::faint))
        toggle_visible(node, row.part);
}

}  // namespace

void draw_outline_panel(App& app) {
    const Scene& scene = app.scene();
    UiState& ui = app.ui;
    if (ui.project != app.document.projects_opened()) ui.open_nodes = first_open_nodes(scene);
    ui.project = app.document.projects_opened();
    ui.open_nodes.resize(scene.nodes.size());
    const bool revealed = reveal_selection(app);
    const std::vector<OutlineRow> rows = list_outline(scene, ui.open_nodes);

    heading("Objects");
    draw_text(last_item_area(), with_commas(std::ranges::count(mark_removed(scene), false)), palette::muted, 1);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    begin_well("outline", {0, px(ui.outline_height)});
    if (revealed) {
        const auto row = std::ranges::find(rows, app.document.selection, &OutlineRow::selection) - rows.begin();
        ImGui::SetScrollY(row_height() * (float(row) - std::floor(0.5F * ImGui::GetWindowHeight() / row_height())));
    }
    ImGuiListClipper clipper;
    clipper.Begin(int(rows.size()), row_height());
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            ImGui::PushID(i);
            draw_outline_row(app, rows[i]);
            ImGui::PopID();
        }
    }
    end_well();
    ImGui::PopStyleVar();
}

}  // namespace burnish
