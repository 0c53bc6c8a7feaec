#include "scene/staging/viewpoint.hpp"

#include "core/error.hpp"
#include "scene/staging/framing.hpp"

namespace burnish {
namespace {

constexpr float frame_height = 24;       // of the film that focal lengths and f-numbers refer to, in millimetres
constexpr float tripod_height = 2;       // in radii of the stage
constexpr float deepest_range = 20'000;  // far over near: what 24 bits of depth can tell apart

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
    const CameraSettings camera = as_fixed_orbit(stage, settings);
    const mat3 axes = orbit_axes(camera.orbit);
    const vec3 target = orbit_target(stage, camera);
    const float distance = camera.distance;
    const float fov = field_of_view(camera);
    const vec3 eye = settings.camera.use_eye ? vec3(camera.eye - stage.origin) : target + distance * axes[2];
    if (camera.projection == CameraProjection::perspective) return {eye, axes, fov};
    const float half_height = distance * half_fov_tangent(fov);
    if (settings.camera.use_eye) return {eye, axes, fov, half_height};

    // It shows as much of the target's plane as perspective would, from outside the subject however far it zooms in.
    const float outside = stage.radius > 0 ? glm::distance(target, stage.bounds.center()) + 2 * stage.radius : 0;
    return {target + glm::max(distance, outside) * axes[2], axes, fov, half_height};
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

vec2 orbit_of(const mat3& axes) {
    const vec3 back = axes[2];
    const float level = glm::length(vec2(back.x, back.z));
    // Straight up or down, only the right axis tells the azimuth.
    const float azimuth = level > 1e-3F ? std::atan2(back.x, back.z) : std::atan2(-axes[0].z, axes[0].x);
    return glm::degrees(vec2(azimuth, std::atan2(back.y, level)));
}

float field_of_view(const CameraSettings& camera) {
    if (camera.focal_length == 0) return camera.fov;
    static const FieldInfo& fov = find_field(settings_fields(), "fov");
    return glm::clamp(glm::degrees(2 * std::atan(0.5F * frame_height / camera.focal_length)), float(fov.min),
                      float(fov.max));
}

float focal_length_of(float fov) {
    return 0.5F * frame_height / half_fov_tangent(fov);
}

vec2 Viewpoint::half_extent(float aspect) const {
    return (half_height > 0 ? half_height : half_fov_tangent(fov)) * vec2(aspect * pixel_aspect, 1);
}

CameraSettings as_fixed_orbit(const Stage& stage, const Settings& settings) {
    CameraSettings camera = settings.camera;
    if (!camera.use_target) camera.target = stage.origin + dvec3(stage.bounds.center());
    if (camera.use_eye && camera.eye != camera.target) {
        mat3 axes(1);
        axes[2] = glm::normalize(camera.eye - camera.target);
        camera.orbit = orbit_of(axes);
        camera.distance = float(glm::distance(camera.eye, camera.target));
    } else if (fills_frame(camera) && !stage.outline.empty()) {
        SharedFraming framing;
        framing.add(stage, settings);
        return framing.applied_to(settings).camera;
    } else if (camera.distance == 0) {
        camera.distance = framing_distance(stage, settings);
    }
    camera.use_target = true;
    camera.use_eye = false;
    return camera;
}

Viewpoint find_viewpoint(const Stage& stage, const Settings& settings) {
    const CameraSettings& camera = settings.camera;
    Viewpoint viewpoint = camera.index >= 0 ? camera_viewpoint(stage, camera.index) : orbit_viewpoint(stage, settings);
    viewpoint.shift = camera.shift;
    viewpoint.pixel_aspect = camera.pixel_aspect;
    if (camera.fstop == 0 || viewpoint.half_height > 0) return viewpoint;

    const float focal_length = 1e-3F * focal_length_of(viewpoint.fov);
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
    const vec2 frame = 2 * viewpoint.focus * viewpoint.half_extent(aspect);
    return camera_ray(moved, uv + on_lens * vec2(-1, 1) / frame, aspect);
}

vec3 panorama_tripod(const Stage& stage) {
    if (stage.radius == 0) return {0, 1, 0};
    return {stage.bounds.center().x, stage.bounds.min.y + tripod_height * stage.radius, stage.bounds.center().z};
}

Ray Pinhole::ray(vec2 uv) const {
    const vec2 clip = vec2(2 * uv.x - 1, 1 - 2 * uv.y) + clip_shift;
    const vec3 offset = viewpoint.axes * vec3(clip * half_extent, 0);
    const vec3 forward = -viewpoint.axes[2];
    const bool parallel = viewpoint.half_height > 0;
    const vec3 eye = parallel ? viewpoint.position + offset : viewpoint.position;
    const vec3 step = parallel ? forward : forward + offset;  // of unit depth
    return {eye + viewpoint.near * step, glm::normalize(step),
            glm::max(viewpoint.far - viewpoint.near, 0.0F) * glm::length(step)};
}

Ray camera_ray(const Viewpoint& viewpoint, vec2 uv, float aspect) {
    return Pinhole{viewpoint, aspect}.ray(uv);
}

std::optional<vec2> project_point(const Viewpoint& viewpoint, vec3 point, float aspect) {
    const vec3 local = (point - viewpoint.position) * viewpoint.axes;
    if (local.z >= 0) return std::nullopt;
    const vec2 half = viewpoint.half_extent(aspect) * (viewpoint.half_height > 0 ? 1 : -local.z);
    return 0.5F + vec2(0.5F, -0.5F) * (vec2(local) / half - viewpoint.clip_shift(aspect));
}

}  // namespace burnish
