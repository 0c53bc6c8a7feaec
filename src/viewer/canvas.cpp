#include "viewer/canvas.hpp"

#include "image/compare.hpp"

namespace burnish {
namespace {

constexpr int frames_at_rest = 16;

bool needs_tracer(const Settings& settings) {
    const bool can_be_traced = settings.view.kind == View::final || settings.view.kind == View::bloom;
    return settings.view.kind == View::error || (settings.picture.quality == Quality::reference && can_be_traced);
}

Shot in_real_time(Shot shot) {
    shot.settings.picture.quality = Quality::realtime;
    if (shot.settings.view.kind == View::error) shot.settings.view.kind = View::final;
    return shot;
}

}  // namespace

Canvas::Canvas(Notices& notices, const std::function<void()>& wake)
    : notices_(notices),
      renderer_({.on_warning = [&notices](const std::string& message) { notices.add_warning(message); }},
                [this, wake] {
                    stale_ = true;
                    wake();
                }),
      reference_(wake) {}

bool Canvas::update(const Shot& shot, Pace pace) {
    if (!shot.environment) return false;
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
        status_.traced = needs_tracer(settings);
        status_.samples_wanted = settings.picture.samples > 0 ? settings.picture.samples : frames_at_rest;
        if (status_.traced) status_.samples_wanted = reference_samples(settings);
        if (!status_.traced || !reference_.is_tracing(shot)) {
            reference_.stop();
            traced_ = {};
            realtime_ = {};
        }
        if (traced_.samples > 0) {
            show_reference();
        } else {
            rasterise(pace == Pace::moving ? policy_.step() : 0, 0);
            typical_frame_ = pace == Pace::moving;  // a lone change may have brought a bake or an upload
        }
        return true;
    }
    if (failed_ || pace == Pace::moving) return false;
    if (status_.traced) return follow_reference();

    const bool may_refine = pace == Pace::resting || policy_.step() == 0;
    if (status_.step > 0 || (stale_ && may_refine)) {
        rasterise(0, 0);
        return true;
    }
    if (!may_refine || status_.samples >= status_.samples_wanted) return false;
    rasterise(0, status_.samples);
    return true;
}

void Canvas::rasterise(int step, int sample) {
    Shot drawn = in_real_time(shot_);
    drawn.settings = reduce_quality(drawn.settings, step);
    if (sample == 0) stale_ = false;
    renderer_.draw(drawn, sample);
    has_picture_ = true;
    typical_frame_ = sample > 0;
    status_.error.reset();
    status_.step = step;
    status_.samples = status_.traced ? 0 : sample + 1;
}

bool Canvas::follow_reference() {
    if (!reference_.is_tracing(shot_)) reference_.start(shot_);
    const bool outdated = stale_.exchange(false) && shot_.settings.view.kind == View::error;
    if (outdated) realtime_ = {};
    std::optional<Reference::Pass> pass = reference_.take();
    if (pass && !pass->error.empty()) fail("{}", pass->error);
    if (pass) traced_ = std::move(*pass);
    if (traced_.samples == 0 || !(pass || outdated)) return false;
    show_reference();
    return true;
}

void Canvas::show_reference() {
    typical_frame_ = false;
    status_.step = 0;
    status_.samples = traced_.samples;
    status_.error.reset();
    if (shot_.settings.view.kind != View::error) return renderer_.post_process(traced_.image, shot_.settings);

    if (realtime_.empty()) {
        Shot compared = in_real_time(without_matte(shot_));
        compared.settings.picture.samples = 0;  // that setting counts the paths here
        realtime_ = renderer_.render_linear(compared);
    }
    Difference difference = compare_images(traced_.image, realtime_);
    status_.error = difference.mean;
    heat_map_pixels_ = std::move(difference.heat_map);
    heat_map_.upload(heat_map_pixels_);
}

bool Canvas::has_work() const {
    if (!has_picture_ || failed_) return false;
    if (status_.traced) return !reference_.is_tracing(shot_);
    return stale_ || status_.step > 0 || status_.samples < status_.samples_wanted;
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
    if (shows_heat_map()) return heat_map_pixels_;
    if (status_.step > 0) rasterise(0, 0);
    return renderer_.read_picture();
}

}  // namespace burnish
