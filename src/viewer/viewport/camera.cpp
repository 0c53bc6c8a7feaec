#include "viewer/viewport/camera.hpp"

namespace burnish {
namespace {

float scene_radius(const Stage& stage) {
    return stage.radius > 0 ? stage.radius : 1;
}

float half_fov_tangent(float fov) {
    return std::tan(glm::radians(0.5F * fov));
}

vec2 orbit_of(const mat3& axes) {
    const vec3 back = axes[2];
    const float level = glm::length(vec2(back.x, back.z));
    // Straight up or down, only the right axis tells the azimuth.
    const float azimuth = level > 1e-3F ? std::atan2(back.x, back.z) : std::atan2(-axes[0].z, axes[0].x);
    return glm::degrees(vec2(azimuth, std::atan2(back.y, level)));
}

dvec3 target_to_eye(const Settings& settings) {
    return settings.camera.distance * orbit_axes(settings.camera.orbit)[2];
}

}  // namespace

void pin_camera(Settings& settings, const Stage& stage) {
    if (settings.camera.index < 0 && settings.camera.use_target && settings.camera.distance > 0) return;
    Settings in_perspective = settings;  // whose eye is at the orbit's distance
    in_perspective.camera.projection = CameraProjection::perspective;
    const Viewpoint view = find_viewpoint(stage, in_perspective);
    const vec3 back = view.axes[2];
    if (settings.camera.index < 0) {
        if (!settings.camera.use_target) settings.camera.target = stage.origin + dvec3(stage.bounds.center());
        settings.camera.distance = glm::distance(view.position, vec3(settings.camera.target - stage.origin));
    } else {
        const float depth = glm::dot(view.position - stage.bounds.center(), back);
        settings.camera.distance = glm::max(depth, 0.25F * scene_radius(stage));
        settings.camera.target = stage.origin + dvec3(view.position - settings.camera.distance * back);
        settings.camera.orbit = orbit_of(view.axes);
        settings.camera.projection =
            view.half_height > 0 ? CameraProjection::orthographic : CameraProjection::perspective;
        if (view.half_height == 0) settings.camera.fov = view.fov;
        if (view.half_height > 0) settings.camera.distance = view.half_height / half_fov_tangent(settings.camera.fov);
    }
    settings.camera.index = -1;
    settings.camera.use_target = true;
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
    const float height = 2 * settings.camera.distance * half_fov_tangent(settings.camera.fov);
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
}

void frame_bounds(Settings& settings, const Stage& stage, const Bounds& bounds) {
    if (bounds.empty()) return;
    frame_scene(settings, stage);
    const float cylinder_radius = 0.5F * glm::length(vec2(bounds.size().x, bounds.size().z));
    pin_camera(
        settings,
        {.origin = stage.origin, .bounds = bounds, .radius = bounds.radius(), .cylinder_radius = cylinder_radius});
}

std::optional<vec2> project_point(const Viewpoint& viewpoint, vec3 point, float aspect) {
    const vec3 local = (point - viewpoint.position) * viewpoint.axes;
    if (local.z >= 0) return std::nullopt;
    const float half = viewpoint.half_height > 0 ? viewpoint.half_height : -local.z * half_fov_tangent(viewpoint.fov);
    return 0.5F + 0.5F * vec2(local.x / aspect, -local.y) / half;
}

}  // namespace burnish
