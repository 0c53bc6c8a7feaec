#include "viewer/viewport/camera.hpp"

namespace burnish {
namespace {

float scene_radius(const Stage& stage) {
    return stage.radius > 0 ? stage.radius : 1;
}

dvec3 target_to_eye(const Settings& settings) {
    return settings.camera.distance * orbit_axes(settings.camera.orbit)[2];
}

}  // namespace

void pin_camera(Settings& settings, const Stage& stage) {
    CameraSettings& camera = settings.camera;
    if (camera.index < 0) {
        camera = as_fixed_orbit(stage, settings);
        return;
    }
    const Viewpoint view = find_viewpoint(stage, settings);
    const vec3 back = view.axes[2];
    const float depth = glm::dot(view.position - stage.bounds.center(), back);
    camera.distance = glm::max(depth, 0.25F * scene_radius(stage));
    camera.target = stage.origin + dvec3(view.position - camera.distance * back);
    camera.orbit = orbit_of(view.axes);
    camera.projection = view.half_height > 0 ? CameraProjection::orthographic : CameraProjection::perspective;
    camera.focal_length = 0;
    if (view.half_height == 0) camera.fov = view.fov;
    if (view.half_height > 0) camera.distance = view.half_height / half_fov_tangent(camera.fov);
    camera.index = -1;
    camera.use_target = true;
    camera.use_eye = false;
}

void place_camera(Settings& settings, const Stage& stage, dvec3 eye, dvec3 target) {
    if (eye == target) return;
    settings.camera.eye = eye;
    settings.camera.target = target;
    settings.camera.use_eye = settings.camera.use_target = true;
    pin_camera(settings, stage);
}

bool can_level(const Stage& stage, const Settings& settings) {
    constexpr float steepest = 60;  // beyond it, the shift would stretch the picture out of all use
    const Viewpoint view = find_viewpoint(stage, settings);
    return view.half_height == 0 && std::abs(orbit_of(view.axes).y) <= steepest;
}

void level_camera(Settings& settings, const Stage& stage) {
    pin_camera(settings, stage);
    CameraSettings& camera = settings.camera;
    const float pitch = glm::radians(camera.orbit.y);
    const float most = float(find_field(settings_fields(), "shift").max);
    camera.shift.y =
        glm::clamp(camera.shift.y - 0.5F * std::tan(pitch) / half_fov_tangent(field_of_view(camera)), -most, most);
    camera.target.y += camera.distance * std::sin(pitch);
    camera.distance *= std::abs(std::cos(pitch));
    camera.orbit.y = 0;
}

void orbit_camera(Settings& settings, const Stage& stage, vec2 degrees) {
    pin_camera(settings, stage);
    settings.camera.orbit = {std::remainder(settings.camera.orbit.x + degrees.x, 360.0F),
                             glm::clamp(settings.camera.orbit.y + degrees.y, -90.0F, 90.0F)};
}

void turn_camera(Settings& settings, const Stage& stage, vec2 degrees) {
    pin_camera(settings, stage);
    const dvec3 eye = settings.camera.target + target_to_eye(settings);
    orbit_camera(settings, stage, degrees);
    settings.camera.target = eye - target_to_eye(settings);
}

void center_orbit(Settings& settings, const Stage& stage, vec3 point) {
    pin_camera(settings, stage);
    CameraSettings& camera = settings.camera;
    const vec3 to_eye = camera.target - stage.origin + target_to_eye(settings) - dvec3(point);
    if (camera.projection == CameraProjection::perspective) {
        if (to_eye == vec3(0)) return;
        mat3 axes = orbit_axes(camera.orbit);
        axes[2] = glm::normalize(to_eye);
        camera.orbit = orbit_of(axes);
        camera.distance = glm::length(to_eye);
    }
    camera.target = stage.origin + dvec3(point);
}

void view_squarely(Settings& settings, const Stage& stage, vec2 orbit) {
    frame_scene(settings, stage);
    settings.camera.orbit = orbit;
    settings.camera.projection = CameraProjection::orthographic;
}

void pan_camera(Settings& settings, const Stage& stage, vec2 drag) {
    pin_camera(settings, stage);
    const float height = 2 * settings.camera.distance * half_fov_tangent(field_of_view(settings.camera));
    settings.camera.target += dvec3(orbit_axes(settings.camera.orbit) * vec3(-drag.x, drag.y, 0) * height);
}

void zoom_camera(Settings& settings, const Stage& stage, float factor) {
    pin_camera(settings, stage);
    const float radius = scene_radius(stage);
    settings.camera.distance = glm::clamp(settings.camera.distance * factor, 1e-4F * radius, 1e4F * radius);
}

void fly_camera(Settings& settings, const Stage& stage, vec3 motion) {
    pin_camera(settings, stage);
    const mat3 axes = orbit_axes(settings.camera.orbit);
    settings.camera.target +=
        dvec3(scene_radius(stage) * (motion.x * axes[0] + vec3(0, motion.y, 0) - motion.z * axes[2]));
}

void frame_scene(Settings& settings, const Stage& stage) {
    pin_camera(settings, stage);
    settings.camera.use_target = false;
    settings.camera.target = dvec3(0);
    settings.camera.distance = 0;
    settings.camera.shift = vec2(0);
}

void frame_bounds(Settings& settings, const Stage& stage, const Bounds& bounds) {
    if (bounds.empty()) return;
    frame_scene(settings, stage);
    const float cylinder_radius = 0.5F * glm::length(vec2(bounds.size().x, bounds.size().z));
    pin_camera(
        settings,
        {.origin = stage.origin, .bounds = bounds, .radius = bounds.radius(), .cylinder_radius = cylinder_radius});
}

}  // namespace burnish
