#include "workspace/jobs/series.hpp"

#include <algorithm>

#include "content/looks.hpp"
#include "core/limits.hpp"
#include "scene/staging/extent.hpp"

namespace burnish {
namespace {

// Where a name takes its frame's number.
struct FrameField {
    std::size_t start = 0;
    std::size_t length = 0;
    std::size_t digits = 1;
};

// These are parts of the name: the # of take#2 and of C# demo, and the %d of 100%done.
std::optional<FrameField> find_frame_field(std::string_view name) {
    const auto is_within = [&](std::size_t i, char low, char high) {
        return i < name.size() && name[i] >= low && name[i] <= high;
    };
    std::optional<FrameField> run, percent, lone;
    for (std::size_t i = 0; i < name.size(); ++i) {
        const std::string_view rest = name.substr(i);
        if (rest.starts_with("##")) {
            const std::size_t length = std::min(rest.find_first_not_of('#'), rest.size());
            run = FrameField{i, length, length};
            i += length - 1;
        } else if (rest.starts_with('#') && !is_within(i + 1, '0', '9')) {
            const bool ends_word = rest.starts_with("# ") && (is_within(i - 1, 'A', 'Z') || is_within(i - 1, 'a', 'z'));
            if (!ends_word) lone = FrameField{i, 1, 1};
        } else if (rest.starts_with("%d") && !is_within(i + 2, 'a', 'z')) {
            percent = FrameField{i, 2, 1};
        } else if (rest.starts_with("%0") && is_within(i + 2, '1', '9') && is_within(i + 3, 'd', 'd')) {
            percent = FrameField{i, 4, std::size_t(rest[2] - '0')};
        }
    }
    return run ? run : percent ? percent : lone;
}

}  // namespace

Frames::Frames(const Series& series, const Scene& scene, const Settings& settings, std::vector<PlacedCamera> cameras)
    : series_(series),
      first_(settings),
      cameras_(std::move(cameras)),
      first_camera_(int(scene.cameras.size() - cameras_.size())),
      count_(std::max({series.turntable, series.views.count, int(cameras_.size())})) {
    if (series.turntable > 0 && series.turn != Turn::environment && settings.camera.index >= 0) {
        fail("a turntable cannot move the file's camera: give --orbit, or --turn environment");
    }
    if (series.times) plan_times(*series.times, scene);
    if (series.views.count > 0) first_.camera.index = -1;
    if (!cameras_.empty()) first_.camera.index = first_camera_;
    if (first_.camera.index < 0 && (first_.camera.use_eye || fills_frame(first_.camera)))
        place_camera(extent_ ? *extent_ : stage_scene(scene, first_.pose));
    // Views are of one scene under one light.
    if (series.views.count > 0 || !cameras_.empty()) fix_lights(first_.lighting, settings.camera.orbit.x);
}

void Frames::plan_times(const TimeRange& times, const Scene& scene) {
    const int animation = first_.pose.animation;
    if (animation < 0 || animation >= std::ssize(scene.animations)) fail("there is no animation to play");

    first_.pose.time = times.start;
    const double seconds = double(times.end.value_or(scene.animations[animation]->duration)) - first_.pose.time;
    // The allowance keeps a range that is a whole number of frames, but for rounding, from gaining one.
    const double frames = std::ceil(seconds * series_.fps - 1e-3);
    if (count_ == 0 && frames > limits::frames) fail("{} frames is over the limit of {}", frames, limits::frames);
    seconds_per_frame_ = count_ > 0 ? seconds / count_ : 1.0 / series_.fps;
    if (count_ == 0) count_ = std::max(1, int(frames));
    std::vector<PoseSettings> poses(count_);
    for (int frame = 0; frame < count_; ++frame) poses[frame] = unframed(frame).pose;
    extent_ = std::make_shared<const Stage>(measure_extent(scene, poses));
}

void Frames::place_camera(const Stage& stage) {
    if (first_.camera.use_eye) first_.camera = as_fixed_orbit(stage, first_);
    for (int frame = 0; frame < count_; ++frame) framing_.add(stage, unframed(frame));
}

Settings Frames::unframed(int frame) const {
    Settings settings = first_;
    settings.pose.time += float(frame * seconds_per_frame_);
    const float degrees = series_.turntable > 0 ? 360 * float(frame) / float(count_) : 0;
    if (series_.turn != Turn::environment) settings.camera.orbit.x += degrees;
    if (series_.turn == Turn::environment || (series_.turn == Turn::model && !settings.lighting.follows_camera))
        settings.lighting.rotation += degrees;
    if (series_.views.count > 0) settings.camera.orbit = spread_orbit(series_.views, frame);
    if (!cameras_.empty()) {
        settings.camera.index = first_camera_ + frame;
        settings.camera.shift += cameras_[frame].shift;
        settings.camera.pixel_aspect *= cameras_[frame].pixel_aspect;
        settings.picture.width = cameras_[frame].size.x;
        settings.picture.height = cameras_[frame].size.y;
    }
    return settings;
}

Project in_motion(Project project, float radius, int frame) {
    // Small steps, so that the work stays that of the still picture.
    constexpr float degrees_per_frame = 1;
    constexpr float seconds_per_frame = 1.0F / 60;
    constexpr float light_sway = 0.02F;  // in radians, and in radii of the scene

    Settings& settings = project.settings;
    settings.camera.orbit.x += degrees_per_frame * float(frame);
    if (!settings.lighting.follows_camera) settings.lighting.rotation -= degrees_per_frame * float(frame);
    if (const int playing = settings.pose.animation; playing >= 0 && playing < std::ssize(project.scene.animations)) {
        const float duration = project.scene.animations[playing]->duration;
        const float time = settings.pose.time + seconds_per_frame * float(frame);
        if (duration > 0) settings.pose.time = std::fmod(time, duration);
    }
    const vec3 sway = light_sway * vec3(std::cos(float(frame)), 0, std::sin(float(frame)));
    for (Light& light : project.scene.lights) {
        light.position += radius * sway;
        light.direction += glm::length(light.direction) * sway;
    }
    return project;
}

Path frame_path(const Path& pattern, int frame) {
    std::string stem = pattern.stem().string();
    if (!find_frame_field(stem)) stem += "_####";
    const FrameField field = find_frame_field(stem).value_or(FrameField());
    stem.replace(field.start, field.length, fmt::format("{:0{}}", frame, field.digits));
    return pattern.parent_path() / (stem + pattern.extension().string());
}

}  // namespace burnish
