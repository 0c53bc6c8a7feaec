#include "viewer/viewport/handle_overlay.hpp"

#include <algorithm>
#include <array>

#include "render/passes/debug/inspect_pass.hpp"
#include "viewer/viewport/light_handles.hpp"

namespace burnish {
namespace {

constexpr float arrow_length = 92;  // at 96 dpi
constexpr ImU32 handle_colors[] = {IM_COL32(240, 88, 88, 255), IM_COL32(132, 208, 72, 255), IM_COL32(80, 152, 250, 255),
                                   palette::text};
constexpr ImU32 held_color = IM_COL32(255, 214, 110, 255);

bool may_have_handles(App& app) {
    const int node = app.document.selection.node;
    return node >= 0 && !has_light_handles(app) && !shows_map(app.settings().view.kind) &&
           is_movable(app.scene(), node, app.settings().pose.animation);
}

void draw_path(const std::vector<vec2>& path, ImU32 color, float width) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const vec2 place : path) list.PathLineTo(im(place));
    list.PathStroke(color, ImDrawFlags_None, width);
}

void draw_box(vec2 center, float half, ImU32 color, float swell) {
    ImGui::GetWindowDrawList()->AddRectFilled(im(center - half - swell), im(center + half + swell), color,
                                              px(2) + swell);
}

void draw_arrow(vec2 from, vec2 tip, ImU32 color, float swell) {
    const vec2 along = glm::normalize(tip - from);
    const vec2 base = tip - px(12) * along;
    const vec2 across = (px(6) + 1.6F * swell) * vec2(-along.y, along.x);
    if (glm::dot(base - from, along) > 0) draw_path({from, base}, color, px(3) + 2 * swell);
    ImGui::GetWindowDrawList()->AddTriangleFilled(im(tip + (px(4) + 3 * swell) * along),
                                                  im(base - swell * along + across), im(base - swell * along - across),
                                                  color);
}

// `swell` widens it all round.
void draw_handle(const NodeHandles& handles, int handle, ImU32 color, float swell) {
    const std::vector<vec2> path = handles.path(handle);
    const float width = px(handle == free_handle ? 2 : 3) + 2 * swell;
    if (handles.mode == HandleMode::turn) return draw_path(path, color, width);
    if (handle == free_handle) {
        const vec2 middle = handles.lens.to_window(handles.pivot).value_or(vec2(0));
        const float radius = handle_knob_radius * handles.window_length;
        if (handles.mode == HandleMode::scale) return draw_box(middle, 0.7F * radius, color, swell);
        return ImGui::GetWindowDrawList()->AddCircle(im(middle), 0.9F * radius, color, 32, width);
    }
    if (path.empty()) return;
    if (handles.mode == HandleMode::move) return draw_arrow(path.front(), path.back(), color, swell);
    draw_path(path, color, width);
    draw_box(path.back(), px(6), color, swell);
}

}  // namespace

std::optional<NodeHandles> selection_handles(App& app, const Area& picture) {
    if (!app.ui.handle_mode || !may_have_handles(app)) return std::nullopt;
    return find_node_handles(app.scene(), app.document.selection.node, app.document.shot(), picture,
                             *app.ui.handle_mode, px(arrow_length));
}

void draw_node_handles(App& app, const Area& picture) {
    const std::optional<NodeHandles> handles = selection_handles(app, picture);
    if (!handles) return;
    const vec3 eye = handles->lens.towards_eye(handles->pivot);
    std::array far_first{0, 1, 2, free_handle};
    std::ranges::sort(far_first, {}, [&](int i) { return i == free_handle ? 1 : glm::dot(handles->axes[i], eye); });
    for (const int handle : far_first) {
        draw_handle(*handles, handle, IM_COL32(0, 0, 0, 130), px(1));  // so that it shows on any picture
        draw_handle(*handles, handle, handle == app.ui.lit_handle ? held_color : handle_colors[handle], 0);
    }
}

void draw_handle_modes(App& app, const Area& picture) {
    if (!may_have_handles(app) || picture.size().x < px(220) || picture.size().y < px(120)) return;
    ImGui::SetNextWindowPos(im(picture.min + px(12)));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(7));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(4), px(4)});
    ImGui::PushStyleColor(ImGuiCol_WindowBg, palette::well);
    ImGui::Begin("handle modes", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing |
                     ImGuiWindowFlags_AlwaysAutoResize);
    constexpr const char* titles[] = {"Move", "Turn", "Scale"};
    for (int i = 0; i < std::ssize(titles); ++i) {
        if (i > 0) ImGui::SameLine(0, px(4));
        if (choice_button(titles[i], app.ui.handle_mode == HandleMode(i), px(58)))
            toggle_handle_mode(app, HandleMode(i));
    }
    ImGui::End();
    ImGui::PopStyleColor();
    ImGui::PopStyleVar(2);
}

void toggle_handle_mode(App& app, HandleMode mode) {
    app.ui.handle_mode = app.ui.handle_mode == mode ? std::nullopt : std::optional(mode);
}

}  // namespace burnish
