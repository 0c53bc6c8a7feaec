#include "core/files.hpp"
#include "viewer/edits.hpp"
#include "viewer/panels/panels.hpp"

namespace burnish {
namespace {

// The project may have changed by the time that a file is chosen, so a shading is named by how to find it.
using ShadingFinder = std::function<Shading*()>;

void edit_shading(App& app, const char* id, const ShadingFinder& find) {
    Shading& shading = *find();
    const Form<Shading> form{shading_fields(), shading};
    ImGui::PushID(id);
    form("shading", {.label = "Model"});
    if (shading.model == Model::pbr) {
        form("distribution", {.label = "Distribution (D)"});
        form("masking", {.label = "Masking (G)"});
        form("multiple_scattering");
    }
    if (shading.model == Model::phong || shading.model == Model::blinn_phong)
        form("normalized", {.label = "Normalised"});
    if (shading.model == Model::custom) {
        row_label("BRDF file", "A GLSL file; it is read again whenever it changes");
        const std::string name = shading.brdf_file.empty() ? "Choose..." : Path(shading.brdf_file).filename().string();
        if (text_button("file", name, line_width())) {
            app.browser.open({.title = "Choose a BRDF file",
                              .lists = [](const Path& file) { return extension_of(file) == ".glsl"; },
                              .on_choice =
                                  [find](const Path& file) {
                                      if (Shading* target = find()) target->brdf_file = file.string();
                                  }});
        }
    }
    form("interpolation");
    ImGui::PopID();
}

void edit_own_shading(App& app) {
    const SceneSelection selection = app.document.selection;
    int index = edited_material(app);
    if (selection.node < 0 || index < 0) return paragraph("Select an object to give it a model of its own.");

    bool own = app.scene().materials[index].own_shading;
    row_label("Own model", "Shade this object's material in its own way, whatever the scene's model");
    if (toggle("own", own)) {
        if (is_shared_material(app.scene(), selection, index))
            index = app.ui.material = unshare_material(app.scene(), selection, index);
        app.scene().materials[index].own_shading = own;
    }
    if (!own) return;
    edit_shading(app, "object", [&app, index] {
        return index < int(app.scene().materials.size()) ? &app.scene().materials[index].shading : nullptr;
    });
}

void plot_edited_material(App& app) {
    const int index = edited_material(app);
    if (index < 0) return paragraph("There is no surface here.");
    const Material& material = app.scene().materials[index];
    text_row("Material", material_title(app.scene(), index));
    app.brdf_panel.draw(material, material.own_shading ? material.shading : app.settings().shading);
}

}  // namespace

void draw_shading_panel(App& app) {
    Settings& settings = app.settings();
    edit_shading(app, "scene", [&settings] { return &settings.shading; });
    if (section("Selected object")) edit_own_shading(app);
    if (section("Split screen")) {
        app.settings_form()("split", {.label = "Compare"});
        if (settings.split.enabled) edit_shading(app, "right", [&settings] { return &settings.split.shading; });
    }
    if (section("Plots")) plot_edited_material(app);
}

}  // namespace burnish
