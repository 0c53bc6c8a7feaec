#include "viewer/ui/form.hpp"

#include <algorithm>

#include "image/color.hpp"
#include "viewer/ui/widgets.hpp"

namespace burnish {
namespace {

constexpr double largest_number = 1e30;

// A bar that fills as the number is dragged through its range; a click types it instead.
bool edit_number(const FieldInfo& field, const RowStyle& style, double& number, float width, bool whole) {
    const bool logarithmic = field.hint == Hint::logarithmic;
    const bool narrowed = style.range.x < style.range.y;
    const double low = narrowed ? style.range.x : std::max(field.min, -largest_number);
    const double high = narrowed ? style.range.y : std::min(field.max, largest_number);
    const bool has_bar = narrowed || (!logarithmic && style.step == 0 && high - low < 1e4);

    double step = style.step > 0 ? style.step : 0.01;
    if (has_bar) step = (high - low) / width;
    if (logarithmic && !narrowed) step = number > 0 ? 0.015 * number : step;

    const vec2 corner = to_vec2(ImGui::GetCursorScreenPos());
    const vec2 size{width, ImGui::GetFrameHeight()};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(im(corner), im(corner + size), ImGui::GetColorU32(palette::control), px(4));
    // From zero, so that a range with two signs fills from its middle.
    const auto place_of = [&](double value) { return width * saturate(float((value - low) / (high - low))); };
    const float left = has_bar ? place_of(std::min(number, 0.0)) : 0;
    const float right = has_bar ? place_of(std::max(number, 0.0)) : 0;
    if (right - left >= 1) {
        list.AddRectFilled(im(corner + vec2(left, 0)), im(corner + vec2(right, size.y)), palette::accent_fill, px(4));
    }

    const char* format = has_bar ? (high - low > 40 ? "%.1f" : "%.2f") : "%.4g";
    if (has_bar && high - low < 0.5) format = "%.2g";
    if (whole || std::abs(number) >= 1000) format = "%.0f";
    ImGui::PushStyleColor(ImGuiCol_FrameBg, 0U);
    ImGui::PushStyleColor(ImGuiCol_FrameBgHovered, IM_COL32(255, 255, 255, 16));
    ImGui::PushStyleColor(ImGuiCol_FrameBgActive, IM_COL32(255, 255, 255, 24));
    ImGui::SetNextItemWidth(width);
    double edited = number;
    ImGui::DragScalar("##number", ImGuiDataType_Double, &edited, float(step), &low, &high, format,
                      has_bar || whole ? ImGuiSliderFlags_None : ImGuiSliderFlags_NoRoundToFormat);
    ImGui::PopStyleColor(3);
    if (edited == number || !(std::abs(edited) <= largest_number)) return false;
    number = std::clamp(edited, field.min, field.max);
    return true;
}

template <class Number>
bool edit_numbers(const FieldInfo& field, const RowStyle& style, Number* numbers, int count) {
    const float width = std::floor((line_width() - float(count - 1) * px(3)) / float(count));
    bool changed = false;
    for (int i = 0; i < count; ++i) {
        if (i > 0) ImGui::SameLine(0, px(3));
        ImGui::PushID(i);
        double number = numbers[i];
        if (edit_number(field, style, number, glm::max(width, 1.0F), std::is_integral_v<Number>)) {
            numbers[i] = Number(number);
            changed = true;
        }
        ImGui::PopID();
    }
    return changed;
}

// Colours are picked in sRGB.
bool edit_color(vec3& color, bool stored_as_srgb) {
    vec3 shown = glm::min(stored_as_srgb ? color : linear_to_srgb(color), 1.0F);
    const ImVec2 size{line_width(), ImGui::GetFrameHeight()};
    if (ImGui::ColorButton("##swatch", {shown.r, shown.g, shown.b, 1}, ImGuiColorEditFlags_NoTooltip, size)) {
        ImGui::OpenPopup("picker");
    }
    if (!ImGui::BeginPopup("picker")) return false;
    ImGui::SetNextItemWidth(px(220));
    const bool changed = ImGui::ColorPicker3("##color", &shown.r,
                                             ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_NoSmallPreview |
                                                 ImGuiColorEditFlags_DisplayRGB | ImGuiColorEditFlags_DisplayHex);
    ImGui::EndPopup();
    if (changed) color = glm::clamp(stored_as_srgb ? shown : srgb_to_linear(shown), 0.0F, 1.0F);
    return changed;
}

bool edit_control(const FieldInfo& field, Value& value, const RowStyle& style) {
    if (auto* on = std::get_if<bool>(&value)) return toggle("switch", *on);
    if (auto* index = std::get_if<int>(&value)) {
        if (field.choices.empty()) return edit_numbers(field, style, index, 1);
        return combo("choice", *index, int(field.choices.size()),
                     [&](int i) { return choice_title(field.choices[i]); });
    }
    if (auto* number = std::get_if<float>(&value)) return edit_numbers(field, style, number, 1);
    if (auto* pair = std::get_if<vec2>(&value)) return edit_numbers(field, style, &pair->x, 2);
    if (auto* point = std::get_if<dvec3>(&value)) return edit_numbers(field, style, &point->x, 3);
    if (auto* triple = std::get_if<vec3>(&value)) {
        return is_color(field) ? edit_color(*triple, field.hint == Hint::srgb_color)
                               : edit_numbers(field, style, &triple->x, 3);
    }
    text(std::get<std::string>(value));
    return false;
}

}  // namespace

bool edit_field(const FieldInfo& field, Value& value, const RowStyle& style) {
    ImGui::PushID(field.name.c_str());
    row_label(style.label != nullptr ? style.label : title_case(field.name), field.help);
    const bool changed = edit_control(field, value, style);
    ImGui::PopID();
    return changed;
}

std::string choice_title(const std::string& choice) {
    static constexpr std::pair<std::string_view, std::string_view> spellings[] = {{"pbr", "Cook-Torrance"},
                                                                                  {"blinn-phong", "Blinn-Phong"},
                                                                                  {"oren-nayar", "Oren-Nayar"},
                                                                                  {"cook-torrance", "Cook-Torrance"},
                                                                                  {"schlick-ggx", "Schlick-GGX"},
                                                                                  {"ggx", "GGX"},
                                                                                  {"pixel", "Per pixel"},
                                                                                  {"agx", "AgX"},
                                                                                  {"aces", "ACES"},
                                                                                  {"realtime", "Real time"},
                                                                                  {"reference", "Path traced"},
                                                                                  {"high", "Path traced, denoised"},
                                                                                  {"brdf-lut", "BRDF table"},
                                                                                  {"uv-checker", "UV checker"},
                                                                                  {"d", "D: distribution"},
                                                                                  {"g", "G: masking"},
                                                                                  {"f", "F: Fresnel"},
                                                                                  {"-x", "-X"},
                                                                                  {"-y", "-Y"},
                                                                                  {"-z", "-Z"}};
    for (const auto& [name, spelling] : spellings) {
        if (name == choice) return std::string(spelling);
    }
    return title_case(choice);
}

}  // namespace burnish
