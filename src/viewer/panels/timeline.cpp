#include "viewer/panels/panels.hpp"

namespace burnish {
namespace {

bool play_button(bool playing) {
    const bool clicked = ImGui::Button("##play", {px(36), 0});
    const vec2 center = glm::floor(last_item_area().center());
    const float r = px(5);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (playing) {
        list.AddRectFilled(im(center + vec2(-r, -r)), im(center + vec2(-px(1), r)), palette::text);
        list.AddRectFilled(im(center + vec2(px(1), -r)), im(center + vec2(r, r)), palette::text);
    } else {
        list.AddTriangleFilled(im(center + vec2(1 - r, -r)), im(center + vec2(r, 0)), im(center + vec2(1 - r, r)),
                               palette::text);
    }
    return clicked;
}

// True while it is held.
bool scrub(float& time, float duration) {
    ImGui::InvisibleButton("time", {glm::max(line_width() - px(110), px(20)), ImGui::GetFrameHeight()});
    const Area track = last_item_area().inset(px(8), px(8));
    const bool held = ImGui::IsItemActive();
    if (held) time = duration * saturate((ImGui::GetIO().MousePos.x - track.min.x) / track.size().x);

    const float y = std::floor(track.center().y);
    const float x = glm::mix(track.min.x, track.max.x, duration > 0 ? saturate(time / duration) : 0);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled({track.min.x, y - px(2)}, {track.max.x, y + px(2)}, palette::control);
    list.AddRectFilled({track.min.x, y - px(2)}, {x, y + px(2)}, palette::accent);
    list.AddCircleFilled({x, y}, px(6), palette::text);
    ImGui::SameLine();
    ImGui::Dummy({line_width(), ImGui::GetFrameHeight()});
    draw_text(last_item_area(), fmt::format("{:.2f} / {:.2f} s", time, duration), palette::muted, 1);
    return held;
}

}  // namespace

bool draw_timeline(App& app, const Area& area) {
    const auto& animations = app.scene().animations;
    Settings& settings = app.settings();
    UiState& ui = app.ui;
    if (animations.empty()) return ui.playing = false;

    begin_region("timeline", area, {px(12), px(9)});
    ui.playing ^= play_button(ui.playing);
    ImGui::SameLine();
    int choice = settings.pose.animation + 1;
    const auto title_of = [&](int i) -> std::string {
        if (i == 0) return "Rest pose";
        return animations[i - 1]->name.empty() ? fmt::format("Animation {}", i - 1) : animations[i - 1]->name;
    };
    ImGui::SetNextItemWidth(px(160));
    if (combo("animation", choice, int(animations.size()) + 1, title_of)) {
        settings.pose.animation = choice - 1;
        settings.pose.time = 0;
    }
    const float duration = choice > 0 && choice <= int(animations.size()) ? animations[choice - 1]->duration : 0;
    ImGui::SameLine();
    const bool held = scrub(settings.pose.time, duration);
    ImGui::End();

    const bool running = ui.playing && !held && duration > 0;
    // The first frame's time is however long the window slept.
    const float seconds = std::exchange(ui.was_playing, running) ? ImGui::GetIO().DeltaTime : 0.001F;
    if (running) settings.pose.time = std::fmod(settings.pose.time + seconds, duration);
    return running;
}

}  // namespace burnish
