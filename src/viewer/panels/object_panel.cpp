#include <glm/gtc/quaternion.hpp>

#include "viewer/commands.hpp"
#include "viewer/outline.hpp"
#include "viewer/panels/panels.hpp"

namespace burnish {
namespace {

// Euler angles are not unique, so those being dragged are kept for as long as they still give the rotation.
void edit_rotation(vec4& rotation, vec3& degrees) {
    const auto to_rotation = [](vec3 angles) {
        const glm::quat q(glm::radians(angles));
        return vec4(q.x, q.y, q.z, q.w);
    };
    if (to_rotation(degrees) != rotation) {
        const vec3 exact = glm::degrees(glm::eulerAngles(glm::quat(rotation.w, rotation.x, rotation.y, rotation.z)));
        degrees = glm::round(exact * 1000.0F) / 1000.0F + 0.0F;  // adding zero drops the sign of -0
    }
    if (edit_value({"rotation", "Degrees about X, then Y, then Z"}, degrees, {.step = 0.5F}))
        rotation = to_rotation(degrees);
}

void edit_transform(App& app, int index) {
    Node& node = app.scene().nodes[index];
    const Stage& stage = app.document.stage();
    const bool has_parent = node.parent >= 0 && node.parent < int(stage.nodes.size());
    const float parent_scale = has_parent ? glm::length(vec3(stage.nodes[node.parent][0])) : 1;
    const float step = 0.002F * stage.radius / glm::max(parent_scale, 1e-9F);

    if (!is_movable(app.scene(), index, app.settings().pose.animation))
        paragraph("A skin or the animation places this object. To move it, select one above it in the list.");
    edit_value({"position", "In its parent's space"}, node.transform.translation, {.step = step});
    edit_rotation(node.transform.rotation, app.ui.euler_angles);
    edit_value({"scale", "Along its own axes"}, node.transform.scale,
               {.step = 0.005F * max_component(glm::abs(node.transform.scale))});

    const auto& loaded = app.document.project.loaded;
    if (loaded && index < int(loaded->nodes.size()) && loaded->nodes[index].transform != node.transform) {
        row_label("");
        if (wide_button("Reset")) node.transform = loaded->nodes[index].transform;
    }
}

}  // namespace

void draw_object_panel(App& app) {
    const SceneSelection selection = app.document.selection;
    const int selected = selection.node;
    heading(selection_title(app.document.project, selection));
    const SubtreeContents contents = count_subtree(app.scene(), selection);
    const vec3 size = (selected < 0 ? app.document.stage().whole : selection_bounds(app.document)).size();
    text_row("Triangles", with_commas(contents.triangles));
    text_row("Materials", with_commas(contents.materials.size()));
    text_row("Nodes", with_commas(contents.nodes));
    text_row("Size", fmt::format("{:.3g} × {:.3g} × {:.3g} m", size.x, size.y, size.z));

    if (selected < 0) {
        app.settings_form()("up", {.label = "Up axis"});
        app.settings_form()("lines");
        paragraph("Click an object, in the picture or in the list, to move, turn or scale it.");
        return;
    }
    row_label("Visible");
    Node& node = app.scene().nodes[selected];
    if (bool visible = is_visible(node, selection.part); toggle("visible", visible))
        toggle_visible(node, selection.part);
    if (section(selection.part < 0 ? "Transform" : "Transform of its object")) edit_transform(app, selected);
}

}  // namespace burnish
