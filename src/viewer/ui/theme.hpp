#pragma once

#include <imgui.h>

namespace burnish {

// Neutral greys, which leave the eye's judgement of the picture alone, and brass.
namespace palette {
constexpr ImU32 well = IM_COL32(22, 22, 24, 255);
constexpr ImU32 panel = IM_COL32(31, 31, 34, 255);
constexpr ImU32 raised = IM_COL32(39, 39, 43, 255);
constexpr ImU32 control = IM_COL32(48, 48, 53, 255);
constexpr ImU32 hovered = IM_COL32(64, 64, 70, 255);
constexpr ImU32 faint = IM_COL32(104, 104, 111, 255);
constexpr ImU32 muted = IM_COL32(163, 163, 170, 255);
constexpr ImU32 text = IM_COL32(234, 233, 230, 255);
constexpr ImU32 accent = IM_COL32(232, 176, 84, 255);
constexpr ImU32 accent_fill = IM_COL32(98, 78, 46, 255);
constexpr ImU32 error = IM_COL32(244, 112, 102, 255);
constexpr ImU32 shade = IM_COL32(0, 0, 0, 150);
}  // namespace palette

// `content_scale` is the pixels that the desktop wants for each of 96 dpi; `pixel_ratio` is how many of those the
// window system supplies itself, by a framebuffer larger than the window.
void apply_theme(float content_scale, float pixel_ratio);

// A length at 96 dpi, in whole units of the window.
float px(float length);

ImFont* heading_font();

}  // namespace burnish
