#include "scene/viewpoint.hpp"

#include "core/error.hpp"

namespace burnish {
namespace {

constexpr float framing_margin = 1.08F;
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
    if (settings.camera.index >= 0) return camera_viewpoint(stage, settings.camera.index);
    const mat3 axes = orbit_axes(settings.camera.orbit);
    const vec3 target =
        settings.camera.use_target ? vec3(settings.camera.target - stage.origin) : stage.bounds.center();
    const float distance = settings.camera.distance > 0 ? settings.camera.distance : framing_distance(stage, settings);
    return {target + distance * axes[2], axes, settings.camera.fov};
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
