#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "core/math.hpp"
#include "viewer/ui/area.hpp"
#include "viewer/ui/theme.hpp"

// A `const char*` here is the program's own text, and may serve as an ImGui ID. A string_view may be the user's: it is
// only ever drawn, so "%s" and "##" mean nothing in it.
namespace burnish {

class UiTexture;

inline ImVec2 im(vec2 v) {
    return {v.x, v.y};
}

inline vec2 to_vec2(ImVec2 v) {
    return {v.x, v.y};
}

Area last_item_area();
float line_width();  // what is left of the present line

// A fixed window with no background: the framebuffer's clear has painted that. End it with ImGui::End().
void begin_region(const char* id, const Area& area, vec2 padding, ImGuiWindowFlags flags = 0);

// A card in the middle of the window, with all else dimmed and out of reach.
void begin_dialog(std::string_view title, vec2 size);
void end_dialog();

// Moves to the right end of a dialog's last line, leaving room for so many dialog_button()s.
void begin_dialog_buttons(int count);
bool dialog_button(const char* label, bool primary = false);

// A sunken, scrolling list. An empty one may say why it is.
void begin_well(const char* id, vec2 size);
void end_well(std::string_view remark = {});

void text(std::string_view words, ImU32 color = palette::text);
void paragraph(std::string_view words, ImU32 color = palette::muted);
void heading(std::string_view words);
void tooltip(std::string_view words);  // for the last item

// On one line, in the middle of the area's height, cut short with an ellipsis. `align` 0 is left and 1 right.
void draw_text(const Area& area, std::string_view words, ImU32 color, float align = 0, ImFont* font = nullptr);
void draw_progress_bar(const Area& bar, float fraction);

// For work of unknown length. It moves in steps, as each costs a software driver a frame.
constexpr double busy_bar_seconds = 0.2;
void draw_busy_bar(const Area& bar);
void draw_chevron(vec2 center, bool down, ImU32 color);

// A heading that folds what follows. `badge` marks one that has something in use.
bool section(const char* title, bool open_at_first = true, bool badge = false);

// A label at the left; the next item fills the rest of the line.
void row_label(std::string_view label, std::string_view help = {});
void text_row(std::string_view label, std::string_view words);

bool wide_button(const char* label);
bool text_button(const char* id, std::string_view words, float width);
bool choice_button(const char* label, bool chosen, float width);  // one of a row
bool toggle(const char* id, bool& on);
bool eye_button(const char* id, bool open, ImU32 color);
bool cross_button(const char* id);

// A line of a list or menu. Its ID is `index`.
bool list_item(int index, std::string_view words, bool selected, float width = 0);

// A line of a well, row_height() high, with room at its right end for an eye_button(). Gives where its words may go.
struct WellRow {
    bool clicked;
    Area area;
};
WellRow well_row(bool selected, float right_margin);
float row_height();

bool combo(const char* id, int& index, int count, const std::function<std::string(int)>& title_of);

// Lays out pictures with captions, so many to a line.
class TileGrid {
public:
    TileGrid(int columns, float aspect);

    // `picture` is asked for only while the tile is in sight, and may give null.
    bool tile(std::string_view caption, bool selected, const std::function<const UiTexture*()>& picture);

private:
    int columns_;
    vec2 size_;
    int count_ = 0;
};

// "brushed_gold" as "Brushed gold".
std::string title_case(std::string_view name);

// 1234567 as "1,234,567".
std::string with_commas(std::size_t number);

}  // namespace burnish
