#pragma once

#include "viewer/document/notices.hpp"
#include "viewer/ui/ui_texture.hpp"
#include "viewer/viewport/quality_policy.hpp"
#include "workspace/workspace.hpp"

namespace burnish {

// How much of the user's time the picture may take.
enum class Pace {
    moving,  // each frame must be quick
    busy,    // the picture is still but the user is not: only a fast device refines it
    resting
};

// The picture in the window: cheap while things move, then at full quality, then refined until there is no more to do.
class Canvas {
public:
    struct Status {
        int step = 0;  // of QualityPolicy
        int samples = 0;
        int samples_wanted = 1;
        bool traced = false;
        double frame_ms = 0;
    };

    Canvas(Workspace& workspace, Notices& notices) : workspace_(workspace), notices_(notices) {}

    // Does at most one frame's work towards the shot. True if the picture changed.
    bool update(const Shot& shot, Pace pace);

    // Until the next whole frame, shaders are compiled a few at a time, and a sketch stands in.
    void expect_new_shaders() { sketching_ = true; }

    // Whether update() has more to do now; the path tracer wakes the window itself.
    bool has_work() const;
    bool is_finished() const;

    // How long the whole of the last changed frame took, with the panels.
    void record_frame_time(double milliseconds);

    void present(ivec4 viewport) const;

    // The error view's result while it is on show, and its picture, which the panels draw over the last one.
    const std::optional<Difference>& error() const { return error_; }
    const UiTexture& heat_map() const { return heat_map_; }

    Image8 read_picture();

    const Status& status() const { return status_; }
    const Renderer& renderer() const { return renderer_; }

private:
    bool advance(const Shot& shot, Pace pace);
    void rasterise(int step, int sample);
    void draw_or_sketch(const Shot& shot);
    bool follow_tracer();
    void show_traced();
    const Shot& traced_shot() const { return at_rest_ ? *at_rest_ : shot_; }

    Workspace& workspace_;
    Notices& notices_;
    Renderer& renderer_ = workspace_.renderer();
    BackgroundTracer& tracer_ = workspace_.background_tracer();
    QualityPolicy policy_;

    Shot shot_;
    std::optional<Shot> at_rest_;  // what real time will pass to
    Status status_;
    bool has_picture_ = false;
    bool failed_ = false;
    bool sketching_ = false;
    bool sketched_ = false;  // one is on show
    Pace pace_ = Pace::resting;
    std::chrono::steady_clock::time_point next_try_;
    bool typical_frame_ = false;  // the last one tells the policy something

    BackgroundTracer::Pass traced_;
    std::optional<Difference> error_;
    UiTexture heat_map_;
};

}  // namespace burnish
