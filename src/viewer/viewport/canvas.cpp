#include "viewer/viewport/canvas.hpp"

namespace burnish {
namespace {

constexpr int frames_at_rest = 16;  // jittered and averaged; more make no difference that shows
// Preparing more for the tracer takes seconds, and much memory, before a single path is timed.
constexpr std::size_t most_triangles_tried = 2'000'000;
// Each slice of compiling draws the frame's earlier passes again, so they are longer once the user has let go.
constexpr std::chrono::milliseconds quick_slice{150};
constexpr std::chrono::milliseconds resting_slice{2000};
constexpr std::chrono::milliseconds moving_between_slices{1500};

}  // namespace

bool Canvas::update(const Shot& shot, Pace pace) {
    if (!shot.environment) return false;
    pace_ = pace;
    try {
        return advance(shot, pace);
    } catch (const std::exception& error) {
        notices_.add_error(error.what());
        failed_ = true;  // until the shot changes
        typical_frame_ = false;
        return true;
    }
}

bool Canvas::advance(const Shot& shot, Pace pace) {
    if (shot != shot_) {
        shot_ = shot;
        failed_ = false;
        const Settings& settings = shot.settings;
        status_.traced = render_method(settings) != RenderMethod::rasterise;
        status_.samples_wanted = settings.picture.samples > 0 ? settings.picture.samples
                                                              : glm::max(frames_at_rest, rasterised_samples(settings));
        if (status_.traced) status_.samples_wanted = traced_samples(settings);
        at_rest_ = shot_at_rest(shot);
        const bool serves = status_.traced || (at_rest_ && traced_.samples > 0);
        if (!serves || !tracer_.is_tracing(traced_shot())) {
            tracer_.stop();
            traced_ = {};
        }
        if (traced_.samples > 0) {
            show_traced();
        } else {
            rasterise(pace == Pace::moving ? policy_.step() : 0, 0);
            typical_frame_ = pace == Pace::moving && !sketching_;  // a lone change may have brought a bake or an upload
        }
        return true;
    }
    if (failed_ || pace == Pace::moving) return false;
    if (status_.traced) return follow_tracer();

    const bool may_refine = pace == Pace::resting || policy_.step() == 0;
    if (status_.step > 0 || (workspace_.is_stale() && may_refine)) {
        rasterise(0, 0);
        return true;
    }
    if (!may_refine) return false;
    if (status_.samples >= status_.samples_wanted)
        return at_rest_ && (pace == Pace::resting || tracer_.is_tracing(*at_rest_)) && follow_tracer();
    rasterise(0, status_.samples);
    return true;
}

void Canvas::rasterise(int step, int sample) {
    Shot drawn = rasteriser_shot(shot_);
    drawn.settings = reduce_quality(drawn.settings, step);
    if (sample == 0) workspace_.take_stale();
    sketching_ ? draw_or_sketch(drawn) : renderer_.draw(drawn, sample);
    has_picture_ = true;
    typical_frame_ = sample > 0;
    error_.reset();
    status_.step = step;
    status_.samples = status_.traced || sketching_ ? 0 : sample + 1;
}

// Compiling would make a drag stutter, so it mostly waits for a pause.
void Canvas::draw_or_sketch(const Shot& shot) {
    if (pace_ != Pace::moving || std::chrono::steady_clock::now() > next_try_) {
        sketching_ = !renderer_.try_draw(shot, sketched_ && pace_ == Pace::resting ? resting_slice : quick_slice);
        next_try_ = std::chrono::steady_clock::now() + moving_between_slices;
    }
    if (sketching_) renderer_.sketch(shot);
    sketched_ = sketching_;
}

bool Canvas::follow_tracer() {
    const bool only_if_quick = at_rest_ && shot_.settings.view.at_rest == AtRest::automatic;
    if (only_if_quick && renderer_.stats().triangles > most_triangles_tried) {
        at_rest_.reset();
        return false;
    }
    if (!tracer_.is_tracing(traced_shot())) tracer_.start(traced_shot(), only_if_quick);
    const bool outdated = workspace_.take_stale() && error_.has_value();
    std::optional<BackgroundTracer::Pass> pass = tracer_.take();
    if (pass && !pass->error.empty()) fail("{}", pass->error);
    if (pass && pass->too_slow) at_rest_.reset();
    if (pass) traced_ = std::move(*pass);
    if (traced_.samples == 0 || !(pass || outdated)) return false;
    show_traced();
    return true;
}

void Canvas::show_traced() {
    typical_frame_ = false;
    status_.step = 0;
    status_.traced = true;
    status_.samples = traced_.samples;
    status_.samples_wanted = traced_samples(traced_shot().settings);
    error_ = workspace_.finish_traced(shot_, traced_.image);
    if (error_) heat_map_.upload(error_->heat_map);
}

bool Canvas::has_work() const {
    if (!has_picture_ || failed_) return false;
    const bool must_start = (status_.traced || at_rest_) && !tracer_.is_tracing(traced_shot());
    if (status_.traced) return must_start;
    return must_start || workspace_.is_stale() || status_.step > 0 || status_.samples < status_.samples_wanted;
}

bool Canvas::is_finished() const {
    return !has_work() && (failed_ || (status_.samples >= status_.samples_wanted && (status_.traced || !at_rest_)));
}

void Canvas::record_frame_time(double milliseconds) {
    if (traced_.samples == 0) status_.frame_ms = milliseconds;
    if (typical_frame_) policy_.record(status_.step, milliseconds);
}

void Canvas::present(ivec4 viewport) const {
    if (has_picture_) renderer_.present(viewport);
}

Image8 Canvas::read_picture() {
    if (!has_picture_) fail("there is no picture to save yet");
    if (error_) return error_->heat_map;
    if ((std::exchange(sketching_, false) && traced_.samples == 0) || status_.step > 0) rasterise(0, 0);
    return renderer_.read_picture();
}

}  // namespace burnish
