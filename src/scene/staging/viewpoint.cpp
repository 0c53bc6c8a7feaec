#include "scene/staging/viewpoint.hpp"

#include "core/error.hpp"

namespace burnish {
namespace {

constexpr float framing_margin = 1.08F;
constexpr float frame_height = 0.024F;   // of the film that f-numbers refer to
constexpr float tripod_height = 2;       // in radii of the stage
constexpr float deepest_range = 20'000;  // far over near: what 24 bits of depth can tell apart

// Fits the stage's sphere or its upright cylinder, whichever is tighter. Neither changes as a turntable turns.
float framing_distance(const Stage& stage, const Settings& settings) {
    if (settings.camera.use_target && settings.camera.framing != vec2(0)) {
        const float height =
            glm::max(settings.camera.framing.y,
                     settings.camera.framing.x * float(settings.picture.height) / float(settings.picture.width));
        return 0.5F * height / std::tan(glm::radians(0.5F * settings.camera.fov));
    }
    if (stage.radius == 0) return 5;
    const float tan_y = std::tan(glm::radians(0.5F * settings.camera.fov)) / framing_margin;
    const float tan_x = tan_y * float(settings.picture.width) / float(settings.picture.height);
    const float sphere = stage.radius / std::sin(std::atan(glm::min(tan_x, tan_y)));

    const mat3 axes = orbit_axes({0, settings.camera.orbit.y});
    float cylinder = 0;
    for (int degrees = 0; degrees < 360; degrees += 10) {
        const vec3 rim = stage.cylinder_radius * orbit_axes({degrees, 0})[2];
        for (const float side : {-0.5F, 0.5F}) {
            const vec3 p = (rim + vec3(0, side * stage.bounds.size().y, 0)) * axes;
            cylinder = glm::max(cylinder, p.z + glm::max(std::abs(p.x) / tan_x, std::abs(p.y) / tan_y));
        }
    }
    return glm::min(sphere, cylinder);
}

Viewpoint camera_viewpoint(const Stage& stage, int index) {
    if (index >= int(stage.cameras.size())) {
        fail("there is no camera {}: the scene has {}, numbered from 0", index, stage.cameras.size());
    }
    const Camera& camera = stage.cameras[index];
    const mat4& transform = stage.nodes[camera.node];
    const vec3 back = glm::normalize(vec3(transform[2]));
    const vec3 right = glm::normalize(glm::cross(vec3(transform[1]), back));
    return {transform[3], {right, glm::cross(back, right), back}, camera.fov, camera.half_height, camera.near,
            camera.far};
}

vec3 orbit_target(const Stage& stage, const CameraSettings& camera) {
    return camera.use_target ? vec3(camera.target - stage.origin) : stage.bounds.center();
}

Viewpoint orbit_viewpoint(const Stage& stage, const Settings& settings) {
    const CameraSettings& camera = settings.camera;
    const mat3 axes = orbit_axes(camera.orbit);
    const vec3 target = orbit_target(stage, camera);
    const float distance = camera.distance > 0 ? camera.distance : framing_distance(stage, settings);
    if (camera.projection == CameraProjection::perspective) return {target + distance * axes[2], axes, camera.fov};

    // It shows as much of the target's plane as perspective would, from outside the subject however far it zooms in.
    const float outside = stage.radius > 0 ? glm::distance(target, stage.bounds.center()) + 2 * stage.radius : 0;
    return {target + glm::max(distance, outside) * axes[2], axes, camera.fov,
            distance * std::tan(glm::radians(0.5F * camera.fov))};
}

vec2 depths_around(const Bounds& bounds, const Viewpoint& viewpoint) {
    vec2 range{infinity, 0};
    for (int i = 0; i < 8 && !bounds.empty(); ++i) {
        const float depth = glm::dot(viewpoint.position - bounds.corner(i), viewpoint.axes[2]);
        range = {glm::min(range.x, depth), glm::max(range.y, depth)};
    }
    if (range.y <= 0) return {1, 2};
    return {glm::max(0.99F * range.x, range.y / deepest_range), 1.01F * range.y};
}

}  // namespace

mat3 orbit_axes(vec2 degrees) {
    const vec2 c = glm::cos(glm::radians(degrees));
    const vec2 s = glm::sin(glm::radians(degrees));
    const vec3 back{s.x * c.y, s.y, c.x * c.y};
    const vec3 right{c.x, 0, -s.x};
    return {right, glm::cross(back, right), back};
}

Viewpoint find_viewpoint(const Stage& stage, const Settings& settings) {
    const CameraSettings& camera = settings.camera;
    Viewpoint viewpoint = camera.index >= 0 ? camera_viewpoint(stage, camera.index) : orbit_viewpoint(stage, settings);
    if (camera.fstop == 0 || viewpoint.half_height > 0) return viewpoint;

    const float focal_length = 0.5F * frame_height / std::tan(glm::radians(0.5F * viewpoint.fov));
    const vec3 target = camera.index >= 0 ? stage.bounds.center() : orbit_target(stage, camera);
    const float focus = camera.focus > 0 ? camera.focus : glm::dot(viewpoint.position - target, viewpoint.axes[2]);
    viewpoint.lens_radius = 0.5F * focal_length / camera.fstop;
    viewpoint.focus = focus > 0 ? focus : infinity;
    return viewpoint;
}

vec2 fit_depth_range(const Stage& stage, const Viewpoint& viewpoint) {
    Bounds bounds = stage.bounds;
    for (const Instance& instance : stage.instances) bounds.add(instance.bounds);
    vec2 range = depths_around(bounds, viewpoint);
    if (!stage.is_all_subject()) {
        // Distant surroundings may lose precision, but must not push the near plane into the subject or its floor.
        const vec2 subject = depths_around(stage.bounds, viewpoint);
        range.x = glm::min(range.x, glm::max(0.1F * subject.x, subject.y / deepest_range));
    }
    if (viewpoint.far < range.y) range = {glm::min(range.x, viewpoint.far / 2), viewpoint.far};
    range.x = glm::max(range.x, glm::max(viewpoint.near, 1e-20F));
    return {range.x, glm::max(range.y, 1.001F * range.x)};
}

vec2 lens_point(const Viewpoint& viewpoint, vec2 u) {
    return viewpoint.lens_radius * std::sqrt(u.x) * vec2(std::cos(2 * pi * u.y), std::sin(2 * pi * u.y));
}

Ray lens_ray(const Viewpoint& viewpoint, vec2 uv, float aspect, vec2 on_lens) {
    // Moving the eye, and the picture the other way, leaves the plane of focus where it was.
    Viewpoint moved = viewpoint;
    moved.position += viewpoint.axes * vec3(on_lens, 0);
    const float height = 2 * viewpoint.focus * std::tan(glm::radians(0.5F * viewpoint.fov));
    return camera_ray(moved, uv + on_lens * vec2(-1 / aspect, 1) / height, aspect);
}

vec3 panorama_tripod(const Stage& stage) {
    if (stage.radius == 0) return {0, 1, 0};
    return {stage.bounds.center().x, stage.bounds.min.y + tripod_height * stage.radius, stage.bounds.center().z};
}

Ray camera_ray(const Viewpoint& viewpoint, vec2 uv, float aspect) {
    const vec3 offset = viewpoint.axes * vec3((2 * uv.x - 1) * aspect, 1 - 2 * uv.y, 0);
    const vec3 forward = -viewpoint.axes[2];
    const bool parallel = viewpoint.half_height > 0;
    const vec3 eye = viewpoint.position + viewpoint.half_height * offset;
    const vec3 step =
        parallel ? forward : forward + std::tan(glm::radians(0.5F * viewpoint.fov)) * offset;  // of unit depth
    return {eye + viewpoint.near * step, glm::normalize(step),
            glm::max(viewpoint.far - viewpoint.near, 0.0F) * glm::length(step)};
}

}  // namespace burnish
