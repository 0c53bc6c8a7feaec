#include "viewer/ui/theme.hpp"

#include <imgui_impl_opengl3.h>

#include <cmath>
#include <initializer_list>

#include "core/error.hpp"
#include "core/resources.hpp"

namespace burnish {
namespace {

constexpr float font_size = 16;

void add_font(std::string_view weight, float pixels) {
    // Latin, Greek, Cyrillic, Vietnamese and punctuation.
    static constexpr ImWchar ranges[] = {0x20, 0x17F, 0x370, 0x4FF, 0x1EA0, 0x1EF9, 0x2010, 0x2027, 0};
    ImFontConfig config;
    config.SizePixels = pixels;
    config.OversampleH = 2;
    const Path file = installed_font(weight);
    if (file.empty()) {
        ImGui::GetIO().Fonts->AddFontDefault(&config);
    } else {
        ImGui::GetIO().Fonts->AddFontFromFileTTF(file.c_str(), pixels, &config, ranges);
    }
}

void load_fonts(float content_scale, float pixel_ratio) {
    ImGuiIO& io = ImGui::GetIO();
#if IMGUI_VERSION_NUM >= 19200
    // From 1.92, glyphs are rasterised at whatever size they are drawn.
    ImGui::GetStyle().FontSizeBase = font_size;
    ImGui::GetStyle().FontScaleDpi = content_scale / pixel_ratio;
    if (!io.Fonts->Fonts.empty()) return;
    for (const char* weight : {"Regular", "SemiBold"}) add_font(weight, font_size);
#else
    io.Fonts->Clear();
    for (const char* weight : {"Regular", "SemiBold"}) add_font(weight, std::round(font_size * content_scale));
    io.FontGlobalScale = 1 / pixel_ratio;
    ImGui_ImplOpenGL3_DestroyDeviceObjects();
    ImGui_ImplOpenGL3_CreateDeviceObjects();
#endif
}

void set_colors(ImGuiStyle& style) {
    const auto paint = [&](ImU32 color, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
    };
    paint(0, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_MenuBarBg, ImGuiCol_BorderShadow});
    paint(palette::raised, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
    paint(palette::control, {ImGuiCol_FrameBg, ImGuiCol_Button});
    paint(palette::hovered, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered, ImGuiCol_Border,
                             ImGuiCol_HeaderHovered, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab});
    paint(palette::faint, {ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive});
    paint(palette::muted, {ImGuiCol_TextDisabled});
    paint(palette::text, {ImGuiCol_Text});
    paint(palette::accent_fill,
          {ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_ButtonActive, ImGuiCol_TextSelectedBg});
    paint(palette::accent,
          {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram});
}

}  // namespace

void apply_theme(float content_scale, float pixel_ratio) {
    ImGuiStyle& style = ImGui::GetStyle();
    style = ImGuiStyle();
    set_colors(style);
    style.WindowPadding = {12, 10};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {8, 5};
    style.ItemInnerSpacing = {4, 4};
    style.WindowBorderSize = style.ChildBorderSize = 0;
    style.FrameRounding = style.GrabRounding = style.ScrollbarRounding = 4;
    style.PopupRounding = style.ChildRounding = 6;
    style.ScrollbarSize = 10;
    style.DisabledAlpha = 0.4F;
    style.ScaleAllSizes(content_scale / pixel_ratio);
    style.WindowMinSize = {1, 1};
    load_fonts(content_scale, pixel_ratio);
}

float px(float length) {
    return std::round(length * ImGui::GetFontSize() / font_size);
}

ImFont* heading_font() {
    return ImGui::GetIO().Fonts->Fonts.back();
}

}  // namespace burnish
