#include <algorithm>
#include <span>

#include "image/codecs.hpp"
#include "io/sources/sources.hpp"
#include "scene/materials/layers.hpp"
#include "viewer/edits.hpp"
#include "viewer/outline.hpp"
#include "viewer/panels/panels.hpp"

namespace burnish {
namespace {

constexpr const char* preset_payload = "preset";

// Those on show under the present variant; for a hidden object, its plain ones.
std::vector<int> selection_materials(App& app) {
    const Scene& scene = app.scene();
    const SelectedParts selected(scene, app.document.selection);
    std::vector<bool> seen(scene.materials.size());
    std::vector<int> materials;
    for (const Instance& instance : app.document.stage().instances) {
        const bool is_current = instance.material < int(seen.size());
        if (!is_current || !selected.holds(instance.node, instance.part) || seen[instance.material]) continue;
        seen[instance.material] = true;
        materials.push_back(instance.material);
    }
    return materials.empty() ? count_subtree(scene, app.document.selection).materials : materials;
}

void draw_presets(App& app, const Material* current) {
    // Two and a half lines, so that it is plain that there are more.
    ImGui::BeginChild("presets", {line_width(), px(250)});
    TileGrid grid(4, 1);
    for (const std::string& preset : app.materials) {
        const bool in_use = current != nullptr && current->source == preset;
        if (grid.tile(title_case(preset), in_use, [&] { return app.thumbnails.material(preset); })) {
            app.document.apply_material(preset, app.document.selection);
        }
        if (!ImGui::BeginDragDropSource()) continue;
        const auto index = int(&preset - app.materials.data());
        ImGui::SetDragDropPayload(preset_payload, &index, sizeof index);
        text(title_case(preset));
        ImGui::EndDragDropSource();
    }
    ImGui::EndChild();
    if (ImGui::Button("Texture folder...", {std::floor(0.5F * (line_width() - px(8))), 0})) {
        app.browser.open({.title = "Choose a texture folder or zip",
                          .lists = is_image_path,
                          .takes_folders = true,
                          .on_choice = [&app](const Path& chosen) {
                              app.document.apply_material(
                                  (is_source_folder(chosen) ? chosen : chosen.parent_path()).string(),
                                  app.document.selection);
                          }});
    }
    ImGui::SameLine();
    if (wide_button("Restore original")) restore_materials(app.document.project, app.document.selection);
}

void choose_variant(App& app) {
    const std::vector<std::string>& variants = app.scene().variants;
    if (variants.empty()) return;
    std::string& chosen = app.settings().pose.variant;
    int index = 0;
    for (int i = 0; i < int(variants.size()); ++i) {
        if (!chosen.empty() && (chosen == variants[i] || chosen == std::to_string(i))) index = i + 1;
    }
    row_label("Variant", "One of the file's own sets of materials");
    if (combo("variant", index, int(variants.size()) + 1,
              [&](int i) { return i == 0 ? "Default" : variants[i - 1]; })) {
        chosen = index == 0 ? "" : variants[index - 1];
    }
}

void choose_material(App& app) {
    const std::vector<int> materials = selection_materials(app);
    int index = int(std::ranges::find(materials, app.ui.material) - materials.begin());
    row_label("Material", "The one that is edited below");
    const auto title_of = [&](int i) { return material_title(app.scene(), materials[i]); };
    if (combo("material", index, int(materials.size()), title_of)) app.ui.material = materials[index];

    const SceneSelection selection = app.document.selection;
    if (!is_shared_material(app.scene(), selection, app.ui.material)) return;
    row_label("Shared", "Other objects use this material, and will change with it");
    if (wide_button("Give this object a copy"))
        app.ui.material = unshare_material(app.scene(), selection, app.ui.material);
}

// The rows of one material.
class MaterialEditor {
public:
    MaterialEditor(App& app, int index) : app_(app), index_(index), material_(app.scene().materials[index]) {}

    void draw() {
        draw_surface();
        draw_maps();
        draw_layers();
    }

private:
    void draw_surface() {
        form_("base_color");
        form_("roughness");
        form_("metallic");
        form_("emission");
        if (material_.emission != vec3(0)) form_("emission_strength", {.label = "Strength"});
        form_("alpha_mode", {.label = "Transparency"});
        if (material_.alpha_mode != AlphaMode::opaque) form_("opacity");
        if (material_.alpha_mode == AlphaMode::mask) form_("alpha_cutoff", {.label = "Cut-off"});
    }

    void draw_maps() {
        if (!section("Maps")) return;
        for (const Slot slot : {Slot::base_color, Slot::normal, Slot::roughness, Slot::metallic, Slot::occlusion,
                                Slot::emission, Slot::opacity}) {
            map(slot, title_case(slot_info(slot).name));
        }
        form_("tiling");
        if (material_.map(Slot::normal)) {
            form_("normal_strength", {.range = {0, 4}});
            form_("flip_normal_green", {.label = "Flip green"});
        }
        if (material_.map(Slot::occlusion)) form_("occlusion_strength", {.label = "Occlusion amount"});
    }

    void draw_layers() {
        if (section("Reflection", false)) {
            form_("ior", {.label = "IOR", .range = {1, 3}});
            form_("specular");
            form_("specular_color", {.label = "Tint"});
            map(Slot::specular, "Specular map");
            map(Slot::specular_color, "Tint map");
            form_("double_sided");
            form_("unlit");
        }
        const std::vector<Layer>& layers = material_layers();
        for (auto first = layers.begin(), end = first; first != layers.end(); first = end) {
            end =
                std::find_if(first, layers.end(), [&](const Layer& layer) { return layer.section != first->section; });
            if (section(std::string(first->section).c_str(), false, first->is_in(material_)))
                draw_layer_rows({first, end});
        }
        if (section("Classic models", false, material_.shininess > 0)) {
            form_("shininess");
            form_("highlight_color");
            form_("ambient_color");
            map(Slot::highlight_color, "Highlight map");
            map(Slot::ambient_color, "Ambient map");
        }
    }

    void draw_layer_rows(std::span<const Layer> layers) {
        for (const Layer& layer : layers) {
            for (const Layer::Parameter& row : layer.parameters)
                form_(row.field.name, {.label = row.label, .range = row.slider});
        }
        for (const Layer& layer : layers) {
            for (const Layer::Texture& row : layer.textures) map(row.slot, row.label);
        }
    }

    void map(Slot slot, std::string_view label) {
        TextureMap& current = material_.map(slot);
        std::string name = current.source.empty() ? "Embedded" : Path(current.source).filename().string();
        if (!current) name = "None";
        ImGui::PushID(int(slot));
        row_label(label);
        if (text_button("file", name, line_width() - (current ? px(22) : 0))) {
            const auto replace = [&document = app_.document, index = index_, slot](const Path& file) {
                document.replace_map(index, slot, file);
            };
            app_.browser.open({.title = "Choose a map", .lists = is_image_path, .on_choice = replace});
        }
        if (current) {
            tooltip(fmt::format("{}, {} × {}", name, current.image->width, current.image->height));
            ImGui::SameLine(0, 0);
            if (cross_button("remove")) current = {};
        }
        ImGui::PopID();
    }

    App& app_;
    int index_;
    Material& material_;
    Form<Material> form_{material_fields(), material_};
};

}  // namespace

std::optional<std::string> take_dropped_preset(App& app) {
    if (!ImGui::BeginDragDropTarget()) return std::nullopt;
    const ImGuiPayload* payload = ImGui::AcceptDragDropPayload(preset_payload);
    const int index = payload == nullptr ? -1 : *static_cast<const int*>(payload->Data);
    ImGui::EndDragDropTarget();
    return index < 0 ? std::nullopt : std::optional(app.materials[index]);
}

int edited_material(App& app) {
    const std::vector<int> materials = selection_materials(app);
    if (std::ranges::count(materials, app.ui.material) == 0)
        app.ui.material = materials.empty() ? -1 : materials.front();
    return app.ui.material;
}

void draw_material_panel(App& app) {
    const int material = edited_material(app);
    draw_presets(app, material < 0 ? nullptr : &app.scene().materials[material]);
    heading(selection_title(app.document.project, app.document.selection));
    choose_variant(app);
    if (edited_material(app) < 0) return paragraph("There is no surface here.");
    choose_material(app);
    MaterialEditor(app, app.ui.material).draw();
}

}  // namespace burnish
