#include "viewer/viewport/node_handles.hpp"

#include <algorithm>
#include <glm/gtc/quaternion.hpp>

namespace burnish {
namespace {

// Cosines between an axis and the line of sight. Past them an arrow is too short to drag along, and a ring too flat to
// drag around.
constexpr float end_on = 0.985F;
constexpr float edge_on = 0.25F;

constexpr float grip_reach = 0.1F;  // of an arrow's length
constexpr float least_scaling = 0.01F;
constexpr int ring_sides = 96;

glm::dquat rotation_of(const Transform& transform) {
    const vec4 q = unit_rotation(transform.rotation);
    return {q.w, q.x, q.y, q.z};
}

// Measured along the node's own axes, so that it stays the same point of the object as that turns.
dvec3 middle_of_contents(const Scene& scene, int node, const Stage& stage) {
    const dmat4 to_stage(stage.nodes[node]);
    if (glm::determinant(to_stage) == 0) return dvec3(0);
    const dmat4 to_node = glm::inverse(to_stage);
    const std::vector<bool> inside = mark_subtree(scene, node);
    Bounds bounds;
    for (const Instance& instance : stage.instances) {
        if (std::size_t(instance.node) >= inside.size() || !inside[instance.node]) continue;
        bounds.add(instance.mesh->bounds.transformed(to_node * dmat4(instance.transform)));
    }
    return bounds.center();
}

float distance_to_path(const std::vector<vec2>& path, vec2 point) {
    float nearest = infinity;
    for (std::size_t i = 1; i < path.size(); ++i) {
        const vec2 step = path[i] - path[i - 1];
        const float share = saturate(glm::dot(point - path[i - 1], step) / glm::max(glm::dot(step, step), 1e-6F));
        nearest = glm::min(nearest, glm::distance(point, path[i - 1] + share * step));
    }
    return nearest;
}

// From the pivot to where the pointer's ray meets a plane through it.
std::optional<vec3> reach_in_plane(const NodeHandles& handles, vec3 normal, vec2 pointer) {
    const Ray ray = handles.lens.ray_through(pointer);
    const float slope = glm::dot(ray.direction, normal);
    if (slope * glm::dot(handles.lens.towards_eye(handles.pivot), normal) > -1e-3F) return std::nullopt;
    return ray.origin - handles.pivot + ray.direction * glm::dot(handles.pivot - ray.origin, normal) / slope;
}

// How far along an axis the pointer is at each end of a drag, in the plane of that axis that most faces the eye.
std::optional<vec2> reach_along(const NodeHandles& handles, vec3 axis, vec2 from, vec2 to) {
    const vec3 eye = handles.lens.towards_eye(handles.pivot);
    const vec3 normal = safe_normalize(eye - axis * glm::dot(eye, axis));
    const std::optional<vec3> start = reach_in_plane(handles, normal, from);
    const std::optional<vec3> end = reach_in_plane(handles, normal, to);
    if (!start || !end) return std::nullopt;
    return vec2(glm::dot(*start, axis), glm::dot(*end, axis));
}

vec3 drag_across(const NodeHandles& handles, vec2 from, vec2 to) {
    return handles.lens.to_stage(to, handles.pivot) - handles.lens.to_stage(from, handles.pivot);
}

vec3 ring_axis(const NodeHandles& handles, int handle) {
    return handle == free_handle ? handles.lens.view.axes[2] : handles.axes[handle];
}

std::optional<float> angle_dragged(const NodeHandles& handles, vec3 axis, vec2 from, vec2 to) {
    const vec3 eye = handles.lens.towards_eye(handles.pivot);
    if (std::abs(glm::dot(axis, eye)) < edge_on) {  // it rolls under the pointer, like a wheel
        return glm::dot(drag_across(handles, from, to), glm::normalize(glm::cross(axis, eye))) / handles.length;
    }
    const std::optional<vec3> start = reach_in_plane(handles, axis, from);
    const std::optional<vec3> end = reach_in_plane(handles, axis, to);
    if (!start || !end) return std::nullopt;
    const vec3 a = *start / handles.length;
    const vec3 b = *end / handles.length;
    return std::atan2(glm::dot(glm::cross(a, b), axis), glm::dot(a, b));
}

// Gives a turned or scaled transform the translation that leaves the middle where it was.
Transform about_middle(const NodeHandles& handles, Transform changed) {
    const dvec4 middle(handles.middle, 1);
    changed.translation += dvec3(to_matrix(handles.transform) * middle - to_matrix(changed) * middle);
    return changed;
}

std::optional<Transform> move_node(const NodeHandles& handles, int handle, vec2 from, vec2 to) {
    vec3 motion = drag_across(handles, from, to);
    if (handle != free_handle) {
        const std::optional<vec2> reach = reach_along(handles, handles.axes[handle], from, to);
        if (!reach) return std::nullopt;
        motion = (reach->y - reach->x) * handles.axes[handle];
    }
    Transform moved = handles.transform;
    moved.translation += glm::inverse(glm::dmat3(handles.parent)) * dvec3(motion);
    return moved;
}

std::optional<Transform> turn_node(const NodeHandles& handles, int handle, vec2 from, vec2 to) {
    const vec3 axis = ring_axis(handles, handle);
    const std::optional<float> angle = angle_dragged(handles, axis, from, to);
    if (!angle) return std::nullopt;
    // The axis passes to the parent's space as a normal does, so that under any scale the node turns in the ring's
    // plane. A mirror reverses the turn.
    const glm::dmat3 parent(handles.parent);
    const dvec3 own_axis = glm::sign(glm::determinant(parent)) * glm::normalize(dvec3(axis) * parent);
    const glm::dquat q = glm::angleAxis(double(*angle), own_axis) * rotation_of(handles.transform);
    Transform turned = handles.transform;
    turned.rotation = vec4(q.x, q.y, q.z, q.w);
    return about_middle(handles, turned);
}

std::optional<Transform> scale_node(const NodeHandles& handles, int handle, vec2 from, vec2 to) {
    Transform scaled = handles.transform;
    if (handle == free_handle) {
        const vec2 lengths = (to - from) / handles.window_length;
        scaled.scale *= std::exp2(lengths.x - lengths.y);
    } else {
        const std::optional<vec2> reach = reach_along(handles, handles.axes[handle], from, to);
        if (!reach || reach->x <= 0) return std::nullopt;
        scaled.scale[handle] *= glm::max(reach->y / reach->x, least_scaling);
    }
    return about_middle(handles, scaled);
}

}  // namespace

std::vector<vec2> NodeHandles::path(int handle) const {
    const vec3 eye = lens.towards_eye(pivot);
    std::vector<vec3> points;
    if (mode == HandleMode::turn) {
        const vec3 axis = ring_axis(*this, handle);
        const bool whole = handle == free_handle || std::abs(glm::dot(axis, eye)) > end_on;
        const vec3 side = whole ? frame_about(axis)[0] : glm::normalize(glm::cross(eye, axis));
        const vec3 front = glm::cross(axis, side);
        const float radius = handle == free_handle ? handle_rim_radius : 1;
        for (int i = 0; i <= (whole ? ring_sides : ring_sides / 2); ++i) {
            const vec2 turn = radius * unit_circle(2 * pi * float(i) / ring_sides);
            points.push_back(turn.x * side + turn.y * front);
        }
    } else if (handle != free_handle && std::abs(glm::dot(axes[handle], eye)) < end_on) {
        points = {1.5F * handle_knob_radius * axes[handle], axes[handle]};
    }
    std::vector<vec2> places;
    for (const vec3 point : points) {
        const std::optional<vec2> place = lens.to_window(pivot + length * point);
        if (!place) return {};
        places.push_back(*place);
    }
    return places;
}

std::optional<int> NodeHandles::handle_at(vec2 pointer) const {
    const float from_middle = glm::distance(pointer, lens.to_window(pivot).value_or(vec2(infinity)));
    if (mode != HandleMode::turn && from_middle < 1.3F * handle_knob_radius * window_length) return free_handle;
    std::optional<int> found;
    float nearest = grip_reach * window_length;
    for (int handle = 0; handle <= free_handle; ++handle) {
        const float distance = distance_to_path(path(handle), pointer);
        if (distance >= nearest) continue;
        nearest = distance;
        found = handle;
    }
    return found;
}

std::optional<Transform> NodeHandles::dragged(int handle, vec2 from, vec2 to) const {
    if (from == to) return transform;
    const auto drag = mode == HandleMode::move ? move_node : mode == HandleMode::turn ? turn_node : scale_node;
    return drag(*this, handle, from, to);
}

bool is_movable(const Scene& scene, int node, int animation) {
    if (scene.nodes[node].skin >= 0) return false;
    if (animation < 0 || animation >= std::ssize(scene.animations)) return true;
    return std::ranges::none_of(scene.animations[animation]->channels, [&](const Channel& channel) {
        return channel.node == node && channel.target <= Channel::Target::scale;
    });
}

std::optional<NodeHandles> find_node_handles(const Scene& scene, int node, const Shot& shot, const Area& picture,
                                             HandleMode mode, float window_length) {
    const Stage& stage = *shot.stage;
    if (node < 0 || stage.nodes.size() != scene.nodes.size()) return std::nullopt;
    const Lens lens(shot, picture);
    const Node& own = scene.nodes[node];
    const mat3 world(upright_rotation(shot.settings.pose.up));
    const mat3 parent = own.parent < 0 ? world : mat3(stage.nodes[own.parent]);
    const dvec3 middle = middle_of_contents(scene, node, stage);
    const vec3 pivot = transform_point(stage.nodes[node], middle);
    const std::optional<vec2> place = lens.to_window(pivot);
    if (!place || glm::determinant(glm::dmat3(parent)) == 0) return std::nullopt;

    mat3 axes = world;
    if (mode == HandleMode::scale) {
        axes = parent * mat3(glm::mat3_cast(rotation_of(own.transform)));
        for (int i = 0; i < 3; ++i) axes[i] = safe_normalize(axes[i]);
    }
    const float length = glm::distance(lens.to_stage(*place + vec2(window_length, 0), pivot), pivot);
    return NodeHandles{mode, lens, own.transform, parent, middle, pivot, axes, window_length, length};
}

}  // namespace burnish
