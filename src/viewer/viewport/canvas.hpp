#pragma once

#include <atomic>

#include "viewer/document/gl_tool.hpp"
#include "viewer/document/tasks.hpp"
#include "viewer/ui/ui_texture.hpp"
#include "viewer/viewport/quality_policy.hpp"
#include "viewer/viewport/sketch_policy.hpp"
#include "workspace/background_tracer.hpp"
#include "workspace/live_renderer.hpp"

namespace burnish {

// How much of the user's time the picture may take.
enum class Pace {
    moving,  // each frame must be quick
    busy,    // the picture is still but the user is not: only a fast device refines it
    resting
};

// The picture in the window: cheap while things move, then at full quality, then refined until there is no more to do.
// Tasks draw it, one frame at a time, so no call here waits.
class Canvas {
public:
    struct Status {
        int step = 0;  // of QualityPolicy
        int samples = 0;
        int samples_wanted = 1;
        bool traced = false;
        double frame_ms = 0;
    };

    Canvas(BackgroundTracer& tracer, Notices& notices, const std::function<void()>& wake);

    // Takes in a finished frame, and starts the next towards the shot. True if the picture changed.
    bool update(const Shot& shot, Pace pace, double now);

    // For when the same shot would now look different.
    void mark_stale() { stale_ = true; }

    // Calls `take` with the shot's next picture in full quality, which may be the one on show.
    void request_picture(std::function<void(Image8)> take);

    bool is_drawing() const { return tasks_.progress().has_value(); }
    // Whether update() would start a frame at the right pace. Frames and the path tracer wake the window themselves.
    bool has_work() const;
    bool is_finished() const;

    // How long the frame in hand has taken, unless it only refines the shot that is wanted.
    double seconds_waited() const { return is_awaited_ ? now_ - began_ : 0; }
    bool shows_sketch() const { return sketches_.is_sketching(); }

    const UiTexture* texture() const { return shown_.stage ? &texture_ : nullptr; }
    const LiveFrame& frame() const { return frame_; }  // the last that was not a sketch
    const Status& status() const { return status_; }

private:
    void advance(const Shot& shot, Pace pace);
    void rasterise(int step, int sample, bool typical);
    void follow_tracer();
    void show_traced();
    void start_frame(const Status& status, bool typical, std::function<LiveFrame(LiveRenderer&)> draw);
    void start_sketch(const Shot& shot, Pace pace);
    void show(const Shot& shot, const Image8& picture);
    const Shot& traced_shot() const { return at_rest_ ? *at_rest_ : shot_; }

    BackgroundTracer& tracer_;
    Notices& notices_;
    QualityPolicy policy_;
    SketchPolicy sketches_;
    double now_ = 0;

    Shot shot_;                    // of the last frame that was begun
    std::optional<Shot> at_rest_;  // what real time will pass to
    BackgroundTracer::Pass traced_;
    double began_ = 0;
    bool refining_ = false;
    bool is_awaited_ = false;
    bool failed_ = false;  // until the shot changes
    std::atomic<bool> stale_ = false;

    Shot shown_;
    bool changed_ = false;
    Status status_;
    LiveFrame frame_;
    UiTexture texture_;
    std::vector<std::function<void(Image8)>> requests_;

    GlTool<LiveRenderer> painter_;
    GlTool<LiveRenderer> sketcher_{WorkerContext::Draws::brief};
    Tasks tasks_;  // last, so that its threads end first
};

}  // namespace burnish
