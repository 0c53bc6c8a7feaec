#include <GLFW/glfw3.h>

#include "viewer/commands.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/viewport/camera.hpp"
#include "viewer/viewport/handle_overlay.hpp"
#include "viewer/viewport/light_handles.hpp"

namespace burnish {
namespace {

using DragKind = Drag::Kind;

constexpr float orbit_degrees_per_height = 200;
constexpr float zoom_per_notch = 0.88F;
constexpr float flight_radii_per_second = 0.5F;

struct Grip {
    DragKind kind = DragKind::none;
    int light = -1;
    std::optional<int> node_handle;
};

// The handle under the pointer, if any.
Grip find_grip(App& app, const Lens& lens, vec2 pointer) {
    const auto is_under = [&](const std::optional<vec3>& point) {
        const std::optional<vec2> place = point ? lens.to_window(*point) : std::nullopt;
        return place && glm::distance(*place, pointer) < px(12);
    };
    for (int i = 0; has_light_handles(app) && i < int(app.scene().lights.size()); ++i) {
        const LightHandle handle = find_light_handle(app.document.shot(), app.scene().lights[i]);
        if (i == app.document.selected_light && is_under(handle.aim)) return {DragKind::light_aim, i};
        if (is_under(handle.position)) return {DragKind::light_position, i};
    }
    if (const std::optional<NodeHandles> handles = selection_handles(app, lens.picture)) {
        if (const std::optional<int> handle = handles->handle_at(pointer)) return {DragKind::node, -1, handle};
    }
    const float divider = glm::mix(lens.picture.min.x, lens.picture.max.x, app.settings().split.position);
    if (app.settings().split.enabled && std::abs(pointer.x - divider) < px(10)) return {DragKind::divider};
    return {};
}

Drag begin_drag(App& app, const Grip& grip, const Area& picture, vec2 pointer) {
    const bool shift = (app.window.mods() & GLFW_MOD_SHIFT) != 0;
    Drag drag{
        .kind = DragKind::pan, .last = pointer, .left = ImGui::IsMouseDown(ImGuiMouseButton_Left), .start = pointer};
    if (ImGui::IsMouseDown(ImGuiMouseButton_Right)) drag.kind = shift ? DragKind::environment : DragKind::zoom;
    if (!drag.left || shift) return drag;
    drag.kind = grip.kind != DragKind::none ? grip.kind : app.ui.flying ? DragKind::look : DragKind::orbit;
    if (grip.light >= 0) app.document.selected_light = grip.light;
    if (grip.node_handle) {
        drag.node = app.document.selection.node;
        drag.handle = *grip.node_handle;
        drag.handles = selection_handles(app, picture);
    }
    return drag;
}

void drag_node(App& app, vec2 pointer) {
    const Drag& drag = app.ui.drag;
    if (!drag.handles || drag.node != app.document.selection.node) return;
    if (const std::optional<Transform> transform = drag.handles->dragged(drag.handle, drag.start, pointer))
        app.scene().nodes[drag.node].transform = *transform;
}

void continue_drag(App& app, const Lens& lens, vec2 pointer) {
    Drag& drag = app.ui.drag;
    drag.moved |= glm::distance(pointer, drag.last) > px(3);
    if (!drag.moved || pointer == drag.last) return;
    const vec2 from = std::exchange(drag.last, pointer);
    const vec2 heights = (pointer - from) / lens.picture.size().y;
    const vec2 turn{-heights.x, heights.y};

    Settings& settings = app.settings();
    const Stage& stage = app.document.stage();
    switch (drag.kind) {
        case DragKind::none: break;
        case DragKind::orbit: orbit_camera(settings, stage, orbit_degrees_per_height * turn); break;
        case DragKind::look: turn_camera(settings, stage, 2 * lens.view.fov * turn); break;
        case DragKind::pan: pan_camera(settings, stage, heights); break;
        case DragKind::zoom: zoom_camera(settings, stage, std::exp(3 * heights.y)); break;
        case DragKind::environment:
            settings.lighting.rotation =
                std::remainder(settings.lighting.rotation + orbit_degrees_per_height * turn.x, 360.0F);
            break;
        case DragKind::divider:
            settings.split.position = saturate((pointer.x - lens.picture.min.x) / lens.picture.size().x);
            break;
        case DragKind::node: drag_node(app, pointer); break;
        case DragKind::light_position:
        case DragKind::light_aim:
            if (app.document.selected_light < 0) break;
            drag_light(app.scene().lights[app.document.selected_light], app.document.shot(), lens, drag.kind, from,
                       pointer);
            if (drag.kind == DragKind::light_position && app.ui.lights_stay_aimed)
                aim_at_subject(app.scene().lights[app.document.selected_light], app.document.shot());
            break;
    }
}

void select_instance(App& app, const Instance& hit) {
    app.document.selection = selection_of(app.scene(), hit);
    app.document.selected_light = hit.light;
    if (hit.light >= 0) app.ui.tab = Tab::lights;
    if (hit.node >= 0) app.ui.material = hit.material;
}

void focus_on(App& app, const Viewpoint& view, vec3 point) {
    CameraSettings& camera = app.settings().camera;
    camera.focus = glm::dot(view.position - point, view.axes[2]);
    app.document.notices.news = fmt::format("Focused at {:.3g} m{}", camera.focus,
                                            view.lens_radius > 0 ? "" : ". It shows with an f-number, in perspective.");
}

void click_at(App& app, const Lens& lens, vec2 pointer) {
    const Ray ray = lens.ray_through(pointer);
    const bool focuses = (app.window.mods() & GLFW_MOD_CONTROL) != 0;
    const bool centers = app.window.is_double_click();
    app.document.pick(ray, [&app, ray, focuses, centers, view = lens.view](const std::optional<Pick>& hit) {
        if (!focuses) select_instance(app, hit.value_or(Pick{}).instance);
        if (!hit) return;
        const vec3 point = ray.origin + hit->distance * ray.direction;
        if (focuses) return focus_on(app, view, point);
        if (centers) center_orbit(app.settings(), app.document.stage(), point);
    });
}

bool fly_by_keys(App& app) {
    const Window& window = app.window;
    const auto axis = [&](int plus, int minus) { return float(window.held(plus)) - float(window.held(minus)); };
    const vec3 heading{axis(GLFW_KEY_D, GLFW_KEY_A), axis(GLFW_KEY_R, GLFW_KEY_F), axis(GLFW_KEY_W, GLFW_KEY_S)};
    const bool moving = heading != vec3(0) && !is_keyboard_taken(app);
    // The first frame's time is however long the window slept.
    const float seconds = std::exchange(app.ui.was_flying, moving) ? glm::min(ImGui::GetIO().DeltaTime, 0.25F) : 0.02F;
    const float speed = flight_radii_per_second * ((window.mods() & GLFW_MOD_SHIFT) != 0 ? 3.0F : 1.0F);
    if (moving) fly_camera(app.settings(), app.document.stage(), speed * seconds * heading);
    return moving;
}

}  // namespace

void drop_material(App& app, const std::string& source, vec2 place, std::optional<SceneSelection> otherwise) {
    const auto apply = [&app, source, otherwise](const std::optional<Pick>& hit) {
        const SceneSelection under = selection_of(app.scene(), hit.value_or(Pick{}).instance);
        if (under.node >= 0) app.document.selection = under;
        if (under.node >= 0 || otherwise)
            app.document.apply_material(source, under.node >= 0 ? under : otherwise.value_or(under));
    };
    const Area& picture = app.ui.picture;
    if (glm::clamp(place, picture.min, picture.max) != place) return apply(std::nullopt);
    app.document.pick(Lens(app.document.shot(), picture).ray_through(place), apply);
}

bool control_viewport(App& app, const Area& picture) {
    const Lens lens(app.document.shot(), picture);
    const vec2 pointer = to_vec2(ImGui::GetIO().MousePos);
    const Grip grip = find_grip(app, lens, pointer);

    begin_region("picture", picture, vec2(0));
    ImGui::InvisibleButton(
        "surface", im(glm::max(picture.size(), 1.0F)),
        ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonMiddle | ImGuiButtonFlags_MouseButtonRight);
    const bool hovered = ImGui::IsItemHovered();
    Drag& drag = app.ui.drag;
    if (ImGui::IsItemActivated()) drag = begin_drag(app, grip, picture, pointer);
    if (ImGui::IsItemActive()) continue_drag(app, lens, pointer);
    if (ImGui::IsItemDeactivated()) {
        const bool may_click =
            drag.kind == DragKind::orbit || drag.kind == DragKind::look || drag.kind == DragKind::node;
        if (may_click && !drag.moved) click_at(app, lens, pointer);
        drag = {};
    }
    app.ui.lit_handle = hovered && drag.kind == DragKind::none ? grip.node_handle : std::nullopt;
    if (drag.kind == DragKind::node) app.ui.lit_handle = drag.handle;
    if (const std::optional<std::string> preset = take_dropped_preset(app)) drop_material(app, *preset, pointer);
    ImGui::End();

    if (hovered && grip.kind != DragKind::none) {
        ImGui::SetMouseCursor(grip.kind == DragKind::divider ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_Hand);
    }
    const float notches = hovered ? ImGui::GetIO().MouseWheel : 0;
    if (notches != 0 && app.ui.flying) fly_camera(app.settings(), app.document.stage(), {0, 0, 0.08F * notches});
    if (notches != 0 && !app.ui.flying)
        zoom_camera(app.settings(), app.document.stage(), std::pow(zoom_per_notch, notches));
    return fly_by_keys(app) || notches != 0;
}

}  // namespace burnish
