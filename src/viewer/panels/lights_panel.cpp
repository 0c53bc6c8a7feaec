#include <algorithm>

#include "viewer/commands.hpp"
#include "viewer/edits.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/viewport/light_handles.hpp"

namespace burnish {
namespace {

void draw_light_list(App& app) {
    std::vector<Light>& lights = app.scene().lights;
    const std::vector<std::string>& types = find_field(light_fields(), "type").choices;
    int& selected = app.document.selected_light;

    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    begin_well("lights", {line_width(), 5 * row_height()});
    for (int i = 0; i < int(lights.size()); ++i) {
        ImGui::PushID(i);
        const auto [clicked, line] = well_row(i == selected, px(26));
        if (clicked) selected = i;
        draw_text(line.inset(0, px(80)), light_title(app.scene(), i),
                  lights[i].enabled ? palette::text : palette::faint);
        draw_text(line, types[int(lights[i].type)], palette::muted, 1);
        ImGui::SameLine();
        lights[i].enabled ^= eye_button("enabled", lights[i].enabled, palette::muted);
        ImGui::PopID();
    }
    ImGui::PopStyleVar();
    end_well(lights.empty() ? "Only the environment lights this scene" : "");

    if (ImGui::Button("Add a light...", {std::floor(0.5F * (line_width() - px(8))), 0})) ImGui::OpenPopup("types");
    ImGui::SameLine();
    ImGui::BeginDisabled(selected < 0);
    if (wide_button("Remove")) remove_selected_light(app);
    ImGui::EndDisabled();
    if (!ImGui::BeginPopup("types")) return;
    for (int i = 0; i < int(types.size()); ++i) {
        if (list_item(i, title_case(types[i]), false, px(130))) {
            selected = add_light(app.document.project, app.document.stage(), LightType(i));
        }
    }
    ImGui::EndPopup();
}

void choose_range_preset(Light& light) {
    const std::vector<RangePreset>& presets = range_presets();
    const int count = int(presets.size());
    int index = int(std::ranges::find(presets, light.polynomial, &RangePreset::polynomial) - presets.begin());
    const auto title_of = [&](int i) { return i == count ? "Custom" : fmt::format("{:g} m", presets[i].range); };
    row_label("Range", "Coefficients that fade out at about this distance");
    if (combo("range", index, index == count ? count + 1 : count, title_of))
        light.polynomial = presets[index].polynomial;
}

void edit_falloff(Light& light, const Form<Light>& form) {
    form("falloff", {.label = "Law"});
    switch (light.falloff) {
        case Falloff::physical: form("range"); break;
        case Falloff::polynomial:
            choose_range_preset(light);
            form("polynomial", {.label = "Coefficients", .step = 0.002F});
            break;
        case Falloff::linear: form("linear", {.label = "Start and end", .step = 0.05F}); break;
        case Falloff::film:
            form("film_distance", {.label = "Distance"});
            form("film_value", {.label = "Value there"});
            form("film_max", {.label = "Value at the light"});
            form("film_exponent", {.label = "Exponent"});
            break;
    }
}

void edit_light(Light& light, float scene_radius) {
    const Form<Light> form{light_fields(), light};
    const LightType type = light.type;
    form("type");
    form("enabled", {.label = "On"});
    form("color");
    form("intensity");
    form("position", {.step = 0.004F * scene_radius});
    if (type != LightType::point && type != LightType::sphere) form("direction");
    if (type == LightType::sphere) form("radius");
    if (type == LightType::rectangle) form("size");
    if (type == LightType::directional) form("angular_radius");
    form("shadow", {.label = "Casts shadows"});
    if (type != LightType::directional) form("visible", {.label = "Source is visible"});

    if ((type == LightType::point || type == LightType::spot) && section("Falloff")) edit_falloff(light, form);
    if (type == LightType::spot && section("Cone")) {
        form("cone", {.label = "Edge"});
        if (light.cone == Cone::smooth && form("inner_angle"))
            light.outer_angle = std::max(light.outer_angle, light.inner_angle);
        if (form("outer_angle")) light.inner_angle = std::min(light.inner_angle, light.outer_angle);
        form("cone_exponent", {.label = "Exponent"});
    }
}

}  // namespace

void draw_lights_panel(App& app) {
    draw_light_list(app);
    const int selected = app.document.selected_light;
    if (app.scene().lights.empty()) return;
    if (std::ranges::any_of(app.scene().lights, &Light::imported))
        app.settings_form()("file_lights", {.label = "The file's lights"});
    const auto is_scaled = [](const Light& light) { return light.unit_scale != 1; };
    if (std::ranges::any_of(app.scene().lights, is_scaled))
        app.settings_form()("scale_lights", {.label = "Scale candelas"});
    if (selected < 0) return paragraph("Select a light to edit it, or drag its handle in the picture.");
    heading(light_title(app.scene(), selected));
    if (Light& light = app.scene().lights[selected]; find_light_handle(app.document.shot(), light).aim) {
        row_label("Stay aimed", "Keep a light pointing at the subject while it is dragged");
        if (toggle("aimed", app.ui.lights_stay_aimed) && app.ui.lights_stay_aimed)
            aim_at_subject(light, app.document.shot());
    }
    edit_light(app.scene().lights[selected], app.document.stage().radius);
}

}  // namespace burnish
