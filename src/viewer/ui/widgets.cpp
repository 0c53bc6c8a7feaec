#include "viewer/ui/widgets.hpp"

#include <algorithm>
#include <cctype>

#include "viewer/ui/ui_texture.hpp"

namespace burnish {
namespace {

constexpr ImGuiWindowFlags fixed_window = ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                                          ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoSavedSettings;
constexpr float dialog_button_width = 104;

}  // namespace

Area last_item_area() {
    return {to_vec2(ImGui::GetItemRectMin()), to_vec2(ImGui::GetItemRectMax())};
}

float line_width() {
    return glm::max(ImGui::GetContentRegionAvail().x, 1.0F);
}

void begin_region(const char* id, const Area& area, vec2 padding, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(im(area.min));
    ImGui::SetNextWindowSize(im(glm::max(area.size(), 1.0F)));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, im(padding));
    ImGui::Begin(id, nullptr,
                 fixed_window | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoBringToFrontOnFocus | flags);
    ImGui::PopStyleVar();
}

void begin_dialog(std::string_view title, vec2 size) {
    const vec2 whole = to_vec2(ImGui::GetIO().DisplaySize);
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(im(whole));
    ImGui::PushStyleColor(ImGuiCol_WindowBg, palette::shade);
    ImGui::Begin("dialog", nullptr, fixed_window);
    ImGui::PopStyleColor();

    size = glm::max(glm::min(size, whole - px(24)), px(60));
    const vec2 corner = glm::floor(0.5F * (whole - size));
    ImGui::GetWindowDrawList()->AddRectFilled(im(corner), im(corner + size), palette::panel, px(10));
    ImGui::GetWindowDrawList()->AddRect(im(corner), im(corner + size), palette::hovered, px(10));
    ImGui::SetCursorScreenPos(im(corner + vec2(px(20), px(12))));
    ImGui::BeginChild("card", im(size - vec2(px(40), px(30))));
    heading(title);
}

void end_dialog() {
    ImGui::EndChild();
    ImGui::End();
}

void begin_dialog_buttons(int count) {
    const float width = float(count) * px(dialog_button_width) + float(count - 1) * ImGui::GetStyle().ItemSpacing.x;
    ImGui::SetCursorPos({ImGui::GetWindowWidth() - width, ImGui::GetWindowHeight() - px(28)});
}

bool dialog_button(const char* label, bool primary) {
    if (primary) {
        ImGui::PushStyleColor(ImGuiCol_Button, palette::accent);
        ImGui::PushStyleColor(ImGuiCol_ButtonHovered, palette::text);
        ImGui::PushStyleColor(ImGuiCol_Text, palette::well);
    }
    const bool clicked = ImGui::Button(label, {px(dialog_button_width), px(28)});
    ImGui::PopStyleColor(primary ? 3 : 0);
    ImGui::SameLine();
    return clicked;
}

void begin_well(const char* id, vec2 size) {
    ImGui::PushStyleColor(ImGuiCol_ChildBg, palette::well);
    ImGui::BeginChild(id, im(size));
    ImGui::PopStyleColor();
}

void end_well(std::string_view remark) {
    const vec2 corner = to_vec2(ImGui::GetWindowPos());
    draw_text({corner, corner + to_vec2(ImGui::GetWindowSize())}, remark, palette::faint, 0.5F);
    ImGui::EndChild();
}

void text(std::string_view words, ImU32 color) {
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(std::string(words).c_str());
    ImGui::PopStyleColor();
}

void paragraph(std::string_view words, ImU32 color) {
    ImGui::PushTextWrapPos(0);
    text(words, color);
    ImGui::PopTextWrapPos();
}

void heading(std::string_view words) {
    ImGui::Dummy({line_width(), px(28)});
    draw_text(last_item_area(), words, palette::text, 0, heading_font());
}

void tooltip(std::string_view words) {
    if (words.empty() || !ImGui::IsItemHovered()) return;
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(px(320));
    text(words);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

void draw_text(const Area& area, std::string_view words, ImU32 color, float align, ImFont* font) {
    if (words.empty()) return;
    if (font == nullptr) font = ImGui::GetFont();
    const float size = ImGui::GetFontSize();
    std::string line(words.substr(0, 1024));
    std::ranges::replace(line, '\n', ' ');
    const auto width_of = [&](const char* part) { return font->CalcTextSizeA(size, FLT_MAX, 0, part).x; };
    if (width_of(line.c_str()) > area.size().x) {
        const char* cut = nullptr;
        font->CalcTextSizeA(size, area.size().x - width_of("..."), 0, line.c_str(), nullptr, &cut);
        line = line.substr(0, cut - line.c_str()) + "...";
    }
    const vec2 spare = area.size() - vec2(width_of(line.c_str()), size);
    const vec2 corner = glm::floor(area.min + vec2(align, 0.5F) * spare);
    ImGui::GetWindowDrawList()->AddText(font, size, im(corner), ImGui::GetColorU32(color), line.c_str());
}

void draw_progress_bar(const Area& bar, float fraction) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float filled = glm::clamp(fraction, 0.03F, 1.0F);
    list.AddRectFilled(im(bar.min), im(bar.max), palette::control, px(2));
    list.AddRectFilled(im(bar.min), im(bar.min + bar.size() * vec2(filled, 1)), palette::accent, px(2));
}

void draw_busy_bar(const Area& bar) {
    constexpr int places = 10;
    const vec2 piece = bar.size() / vec2(places, 1);
    const vec2 corner = bar.min + vec2(piece.x * float(int(ImGui::GetTime() / busy_bar_seconds) % places), 0);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(im(bar.min), im(bar.max), palette::control, px(2));
    list.AddRectFilled(im(corner), im(corner + piece), palette::accent, px(2));
}

void draw_chevron(vec2 center, bool down, ImU32 color) {
    const vec2 along = px(2) * (down ? vec2(0, 1) : vec2(1, 0));
    const vec2 sideways = 2.0F * vec2(along.y, along.x);
    const ImVec2 points[] = {im(center - along - sideways), im(center + along), im(center - along + sideways)};
    ImGui::GetWindowDrawList()->AddPolyline(points, 3, color, 0, 0.75F * px(2));
}

bool section(const char* title, bool open_at_first, bool badge) {
    const ImGuiID id = ImGui::GetID(title);
    bool open = ImGui::GetStateStorage()->GetBool(id, open_at_first);
    if (ImGui::InvisibleButton(title, {line_width(), px(30)})) {
        open = !open;
        ImGui::GetStateStorage()->SetBool(id, open);
    }
    const Area area = last_item_area();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled({area.min.x, area.min.y + px(2)}, {area.max.x, area.min.y + px(3)}, palette::control);
    const Area line{area.min + vec2(0, px(9)), area.max};
    draw_text(line, title, palette::text, 0, heading_font());
    draw_chevron({line.max.x - px(8), line.center().y}, open, ImGui::IsItemHovered() ? palette::text : palette::faint);
    if (badge) list.AddCircleFilled({line.max.x - px(26), line.center().y}, px(3), palette::accent);
    return open;
}

void row_label(std::string_view label, std::string_view help) {
    ImGui::Dummy({std::floor(0.37F * line_width()), ImGui::GetFrameHeight()});
    draw_text(last_item_area(), label, palette::muted);
    tooltip(help);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(line_width());
}

void text_row(std::string_view label, std::string_view words) {
    row_label(label);
    ImGui::Dummy({line_width(), ImGui::GetFrameHeight()});
    draw_text(last_item_area(), words, palette::text);
}

bool wide_button(const char* label) {
    return ImGui::Button(label, {line_width(), 0});
}

bool text_button(const char* id, std::string_view words, float width) {
    ImGui::PushID(id);
    const bool clicked = ImGui::Button("##button", {glm::max(width, 1.0F), 0});
    ImGui::PopID();
    draw_text(last_item_area().inset(px(8), px(8)), words, palette::text);
    return clicked;
}

bool choice_button(const char* label, bool chosen, float width) {
    if (chosen) {
        ImGui::PushStyleColor(ImGuiCol_Button, palette::accent_fill);
        ImGui::PushStyleColor(ImGuiCol_ButtonHovered, palette::accent_fill);
    }
    const bool clicked = ImGui::Button(label, {width, 0});
    ImGui::PopStyleColor(chosen ? 2 : 0);
    return clicked;
}

bool toggle(const char* id, bool& on) {
    const bool clicked = ImGui::InvisibleButton(id, {px(30), ImGui::GetFrameHeight()});
    on ^= clicked;
    const vec2 center = last_item_area().center();
    const vec2 half{px(15), px(8)};
    const ImU32 track = on ? palette::accent : ImGui::IsItemHovered() ? palette::faint : palette::hovered;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(im(center - half), im(center + half), ImGui::GetColorU32(track), half.y);
    list.AddCircleFilled(im(center + vec2(on ? px(7) : -px(7), 0)), px(6), on ? palette::panel : palette::muted);
    return clicked;
}

bool eye_button(const char* id, bool open, ImU32 color) {
    const bool clicked = ImGui::InvisibleButton(id, {px(26), row_height()});
    if (ImGui::IsItemHovered()) color = palette::text;
    const vec2 center = last_item_area().center();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const float side : {1.0F, -1.0F}) {
        list.AddBezierQuadratic(im(center - vec2(px(7), 0)), im(center + vec2(0, side * px(8))),
                                im(center + vec2(px(7), 0)), color, px(1), 8);
        if (!open) return clicked;
    }
    list.AddCircleFilled(im(center), px(2), color);
    return clicked;
}

bool cross_button(const char* id) {
    const bool clicked = ImGui::InvisibleButton(id, {px(22), row_height()});
    const vec2 center = last_item_area().center();
    for (const vec2 arm : {vec2(px(4), px(4)), vec2(px(4), -px(4))}) {
        ImGui::GetWindowDrawList()->AddLine(im(center - arm), im(center + arm),
                                            ImGui::IsItemHovered() ? palette::text : palette::muted, px(1));
    }
    return clicked;
}

bool list_item(int index, std::string_view words, bool selected, float width) {
    ImGui::PushID(index);
    const bool clicked = ImGui::Selectable("##item", selected, 0, {width, px(18)});
    ImGui::PopID();
    draw_text(last_item_area().inset(px(4), px(4)), words, palette::text);
    return clicked;
}

WellRow well_row(bool selected, float right_margin) {
    const bool clicked = ImGui::InvisibleButton("row", {glm::max(line_width() - right_margin, 1.0F), row_height()});
    const Area area = last_item_area();
    if (selected || ImGui::IsItemHovered()) {
        ImGui::GetWindowDrawList()->AddRectFilled(im(area.min), im(area.max + vec2(right_margin, 0)),
                                                  selected ? palette::accent_fill : palette::raised, px(4));
    }
    return {clicked, area.inset(px(8), px(4))};
}

float row_height() {
    return px(23);
}

bool combo(const char* id, int& index, int count, const std::function<std::string(int)>& title_of) {
    ImGui::PushID(id);
    const vec2 corner = to_vec2(ImGui::GetCursorScreenPos());
    const Area frame{corner, corner + vec2(ImGui::CalcItemWidth(), ImGui::GetFrameHeight())};
    const int before = index;
    if (ImGui::BeginCombo("##combo", "", ImGuiComboFlags_NoArrowButton | ImGuiComboFlags_HeightLarge)) {
        for (int i = 0; i < count; ++i) {
            if (list_item(i, title_of(i), i == before)) index = i;
        }
        ImGui::EndCombo();
    }
    ImGui::PopID();
    if (index >= 0 && index < count) draw_text(frame.inset(px(8), px(22)), title_of(index), palette::text);
    draw_chevron({frame.max.x - px(12), frame.center().y}, true, palette::muted);
    return index != before;
}

TileGrid::TileGrid(int columns, float aspect) : columns_(columns) {
    const float width = glm::max(std::floor((line_width() - float(columns - 1) * px(6)) / float(columns)), 2.0F);
    size_ = {width, std::floor(width / aspect)};
}

bool TileGrid::tile(std::string_view caption, bool selected, const std::function<const UiTexture*()>& picture) {
    if (count_ % columns_ != 0) ImGui::SameLine(0, px(6));
    ImGui::PushID(count_++);
    const bool clicked = ImGui::InvisibleButton("tile", im(size_ + vec2(0, px(19))));
    ImGui::PopID();
    if (!ImGui::IsItemVisible()) return clicked;

    const Area area = last_item_area();
    const ImVec2 corner = im(area.min + size_);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (const UiTexture* texture = picture()) {
        list.AddImageRounded(texture->id(), im(area.min), corner, {0, 0}, {1, 1}, IM_COL32_WHITE, px(5));
    } else {
        list.AddRectFilled(im(area.min), corner, palette::raised, px(5));
    }
    const bool hovered = ImGui::IsItemHovered();
    if (selected || hovered) {
        list.AddRect(im(area.min + 0.5F), im(area.min + size_ - 0.5F), selected ? palette::accent : palette::muted,
                     px(5), 0, px(2));
    }
    const ImU32 color = selected ? palette::accent : hovered ? palette::text : palette::muted;
    draw_text({{area.min.x - px(2), corner.y}, area.max + vec2(px(2), 0)}, caption, color, 0.5F);
    if (ImGui::CalcTextSize(caption.data(), caption.data() + caption.size()).x > size_.x) tooltip(caption);
    return clicked;
}

std::string title_case(std::string_view name) {
    std::string title(name);
    std::ranges::replace_if(
        title, [](char c) { return c == '_' || c == '-'; }, ' ');
    if (const std::size_t at = title.find("color"); at != std::string::npos) title.insert(at + 4, 1, 'u');
    if (!title.empty()) title[0] = char(std::toupper(static_cast<unsigned char>(title[0])));
    return title;
}

std::string with_commas(std::size_t number) {
    std::string digits = std::to_string(number);
    for (int i = int(digits.size()) - 3; i > 0; i -= 3) digits.insert(i, 1, ',');
    return digits;
}

}  // namespace burnish
