#include "scene/staging/framing.hpp"

#include <algorithm>

#include "scene/staging/outer_points.hpp"
#include "scene/staging/viewpoint.hpp"

namespace burnish {
namespace {

constexpr float framing_margin = 1.08F;
constexpr float least_fill = 1e-3F;

// Half the frame, at a depth of 1.
vec2 frame_slopes(const Settings& settings) {
    const Viewpoint lens{.fov = field_of_view(settings.camera), .pixel_aspect = settings.camera.pixel_aspect};
    return lens.half_extent(float(settings.picture.width) / float(settings.picture.height));
}

// The settings that a fit depends on, besides the points.
Settings lens_of(const Settings& s) {
    return {.camera = {.fov = field_of_view(s.camera),
                       .projection = s.camera.projection,
                       .fill = s.camera.fill,
                       .pixel_aspect = s.camera.pixel_aspect},
            .pose = {.up = s.pose.up},
            .picture = {.width = s.picture.width, .height = s.picture.height}};
}

// Where planes that touch the points from either side, and close in at these slopes, cross z = 0.
Bounds wedges_around(const std::vector<vec3>& points, vec2 slopes) {
    Bounds wedges;
    for (const vec3 p : points) wedges.add({vec3(vec2(p) - slopes * p.z, p.z), vec3(vec2(p) + slopes * p.z, p.z)});
    return wedges;
}

// The eye that looks along -Z and sees the points centred, filling their share of the frame one way.
vec3 fit_eye(const std::vector<vec3>& points, const Settings& lens) {
    const bool parallel = lens.camera.projection == CameraProjection::orthographic;
    vec2 slopes = glm::max(lens.camera.fill, least_fill) * frame_slopes(lens);
    const Bounds wedges = wedges_around(points, parallel ? vec2(0) : slopes);
    const vec2 apexes = 0.5F * vec2(wedges.size()) / slopes;
    const float clearance = 0.02F * wedges.size().z + 1e-20F;  // for a needle that is seen end on
    vec3 eye(vec2(wedges.center()), std::max({apexes.x, apexes.y, clearance}));
    if (parallel) return eye;
    eye.z = glm::max(eye.z, wedges.max.z + clearance);

    // The other way, the wedge must narrow until its apex is as far back. Each round gains about a digit.
    for (int round = 0; round < 4; ++round) {
        Bounds seen;
        for (const vec3 p : points) seen.add((p - eye) / (eye.z - p.z));
        slopes = 0.5F * vec2(seen.size());
        eye = vec3(vec2(wedges_around(points, slopes).center()), eye.z);
    }
    return eye;
}

}  // namespace

float framing_distance(const Stage& stage, const Settings& settings) {
    const CameraSettings& camera = settings.camera;
    if (camera.use_target && camera.framing != vec2(0)) {
        const vec2 distances = 0.5F * camera.framing / frame_slopes(settings);
        return glm::max(distances.x, distances.y);
    }
    if (stage.radius == 0) return 5;
    const vec2 slopes = frame_slopes(settings) / framing_margin;
    const float sphere = stage.radius / std::sin(std::atan(glm::min(slopes.x, slopes.y)));

    const mat3 axes = orbit_axes({0, camera.orbit.y});
    float cylinder = 0;
    for (int degrees = 0; degrees < 360; degrees += 10) {
        const vec3 rim = stage.cylinder_radius * orbit_axes({degrees, 0})[2];
        for (const float side : {-0.5F, 0.5F}) {
            const vec3 p = (rim + vec3(0, side * stage.bounds.size().y, 0)) * axes;
            cylinder = glm::max(cylinder, p.z + glm::max(std::abs(p.x) / slopes.x, std::abs(p.y) / slopes.y));
        }
    }
    return glm::min(sphere, cylinder);
}

void SharedFraming::add(const Stage& stage, const Settings& settings) {
    if (!fills_frame(settings.camera) || stage.outline.empty()) return;
    auto group = std::ranges::find(groups_, lens_of(settings), &Group::lens);
    if (group == groups_.end())
        group = groups_.insert(group, {lens_of(settings), stage.origin + dvec3(stage.bounds.center())});
    const mat3 axes = orbit_axes(settings.camera.orbit);
    const vec3 pivot = group->pivot - stage.origin;
    for (const vec3 point : stage.outline) group->points.push_back((point - pivot) * axes);
    thin_out(group->points);
}

Settings SharedFraming::applied_to(Settings settings) const {
    CameraSettings& camera = settings.camera;
    const auto group = std::ranges::find(groups_, lens_of(settings), &Group::lens);
    if (!fills_frame(camera) || group == groups_.end()) return settings;
    const vec3 eye = fit_eye(group->points, group->lens);
    camera.use_target = true;
    camera.target = group->pivot + dvec3(orbit_axes(camera.orbit) * vec3(eye.x, eye.y, 0));
    camera.distance = eye.z;
    return settings;
}

}  // namespace burnish
