#pragma once

#include <optional>

#include "content/project.hpp"
#include "scene/shot.hpp"
#include "scene/staging/framing.hpp"
#include "workspace/jobs/cameras.hpp"

namespace burnish {

enum class Turn { camera, model, environment };

struct TimeRange {
    float start = 0;
    std::optional<float> end;  // the animation's own if not given
};

// Numbered frames: a turntable, spread views or a file's cameras; a stretch of an animation; or both at once.
struct Series {
    int turntable = 0;  // frames in the one turn
    Turn turn = Turn::camera;
    std::optional<TimeRange> times;
    float fps = 24;  // unless the cameras set the number of frames
    ViewSpread views;
    Path cameras;  // a transforms.json

    explicit operator bool() const { return turntable > 0 || views.count > 0 || !cameras.empty() || times; }
};

// The frames of a series. The end of the turn and of the range is left out, so that they loop.
class Frames {
public:
    // `cameras` are those of Series::cameras, which add_camera() has made the last of the scene's.
    Frames(const Series& series, const Scene& scene, const Settings& settings, std::vector<PlacedCamera> cameras = {});

    int count() const { return count_; }
    Settings settings(int frame) const { return framing_.applied_to(unframed(frame)); }

    // Of the whole range of times, as measure_extent() gives it; null without one.
    const std::shared_ptr<const Stage>& extent() const { return extent_; }

private:
    void plan_times(const TimeRange& times, const Scene& scene);
    void place_camera(const Stage& stage);
    Settings unframed(int frame) const;

    Series series_;
    Settings first_;
    std::vector<PlacedCamera> cameras_;
    int first_camera_;
    int count_ = 0;
    double seconds_per_frame_ = 0;
    std::shared_ptr<const Stage> extent_;
    SharedFraming framing_;
};

// Frame number `frame` of a motion in which the camera, the environment, every light and the animation all differ from
// the frame before, so that a renderer can reuse nothing. `radius` is the size of the scene.
Project in_motion(Project project, float radius, int frame);

// The last run of # in the file's name, or a %04d, becomes the number; with neither, _0000 comes before the extension.
Path frame_path(const Path& pattern, int frame);

}  // namespace burnish
