#include "viewer/viewport/canvas.hpp"

#include <chrono>

#include "render/passes/debug/inspect_pass.hpp"
#include "workspace/render_method.hpp"

namespace burnish {
namespace {

constexpr int frames_at_rest = 16;  // jittered and averaged; more make no difference that shows
// Preparing more for the tracer takes seconds, and much memory, before a single path is timed.
constexpr std::size_t most_triangles_tried = 2'000'000;

// Whether a sketch could tell them apart.
bool shapes_differ(const Shot& a, const Shot& b) {
    if (!a.stage || a.size() != b.size()) return true;
    if (find_viewpoint(*a.stage, a.settings) != find_viewpoint(*b.stage, b.settings)) return true;
    const auto shapes_of = [](const Stage& stage) {
        std::vector<std::pair<const Mesh*, mat4>> shapes;
        for (const Instance& instance : stage.instances) {
            if (instance.node >= 0) shapes.emplace_back(instance.mesh.get(), instance.transform);
        }
        return shapes;
    };
    return a.stage != b.stage && shapes_of(*a.stage) != shapes_of(*b.stage);
}

int samples_wanted(const Settings& settings) {
    if (render_method(settings) != RenderMethod::rasterise) return traced_samples(settings);
    return settings.picture.samples > 0 ? settings.picture.samples
                                        : glm::max(frames_at_rest, rasterised_samples(settings));
}

// `shown_width` keeps the squares the same size in a reduced picture.
Image8 over_checkerboard(Image8 picture, int shown_width) {
    const float square = 12 * float(picture.width) / float(shown_width);
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            Rgba8& texel = picture.at(x, y);
            if (texel.a == 255) continue;
            const ivec2 cell(vec2(x, y) / square);
            const vec3 grey(((cell.x ^ cell.y) & 1) != 0 ? 112 : 92);
            texel = Rgba8(glm::mix(grey, vec3(texel), float(texel.a) / 255) + 0.5F, 255);
        }
    }
    return picture;
}

}  // namespace

Canvas::Canvas(BackgroundTracer& tracer, Notices& notices, const std::function<void()>& wake)
    : tracer_(tracer),
      notices_(notices),
      painter_(WorkerContext::Draws::lengthy,
               [this, wake] {
                   return std::make_unique<LiveRenderer>([this, wake] {
                       mark_stale();
                       wake();
                   });
               }),
      tasks_(wake) {
    if (Display::get().is_software()) policy_.start_bare();
}

bool Canvas::update(const Shot& shot, Pace pace, double now) {
    now_ = now;
    tasks_.finish(notices_);
    if (shot.environment) {
        if (!tasks_.is_running("frame") && (failed_ || (status_.step == 0 && !shows_sketch()))) {
            for (const auto& take : std::exchange(requests_, {})) {
                failed_ ? notices_.add_error("there is no picture to save") : take(frame_.picture);
            }
        }
        if (!tasks_.is_running("frame")) advance(shot, pace);
        is_awaited_ = tasks_.is_running("frame") && (!refining_ || shot != shot_);
        const bool behind =
            tasks_.is_running("frame") && !shows_map(shot.settings.view.kind) && shapes_differ(shown_, shot);
        if (sketches_.wants_sketch(behind, now) && !tasks_.is_running("sketch")) start_sketch(shot, pace);
    }
    return std::exchange(changed_, false);
}

void Canvas::advance(const Shot& shot, Pace pace) {
    if (shot != shot_) {
        shot_ = shot;
        failed_ = false;
        at_rest_ = shot_at_rest(shot);
        const bool serves =
            render_method(shot.settings) != RenderMethod::rasterise || (at_rest_ && traced_.samples > 0);
        if (!serves || !tracer_.is_tracing(traced_shot())) {
            tracer_.stop();
            traced_ = {};
        }
        if (traced_.samples > 0) return show_traced();
        const bool hurries = requests_.empty() && (pace == Pace::moving || shapes_differ(shown_, shot));
        // A lone change may bring a bake or an upload.
        return rasterise(hurries ? policy_.step() : 0, 0, pace == Pace::moving);
    }
    if (failed_ || (pace == Pace::moving && requests_.empty() && !shows_sketch())) return;
    // In place of a frame that came too late.
    if (shows_sketch()) return traced_.samples > 0 ? show_traced() : rasterise(policy_.step(), 0, false);
    if (status_.traced && requests_.empty()) return follow_tracer();

    const bool may_refine = pace == Pace::resting || policy_.step() == 0;
    if (status_.step > 0 || (stale_ && may_refine)) return rasterise(0, 0, false);
    if (!may_refine) return;
    if (status_.samples < status_.samples_wanted) return rasterise(0, status_.samples, true);
    if (at_rest_ && (pace == Pace::resting || tracer_.is_tracing(*at_rest_))) follow_tracer();
}

void Canvas::rasterise(int step, int sample, bool typical) {
    Shot drawn = rasteriser_shot(shot_);
    drawn.settings = reduce_quality(drawn.settings, step);
    if (sample == 0) stale_ = false;
    refining_ = sample > 0;
    const bool previews = render_method(shot_.settings) != RenderMethod::rasterise;
    start_frame({step, previews ? 0 : sample + 1, samples_wanted(shot_.settings), previews}, typical,
                [drawn, sample](LiveRenderer& renderer) { return renderer.rasterise(drawn, sample); });
}

void Canvas::follow_tracer() {
    const bool only_if_quick = at_rest_ && shot_.settings.view.at_rest == AtRest::automatic;
    if (only_if_quick && frame_.stats.triangles > most_triangles_tried) return at_rest_.reset();
    if (!tracer_.is_tracing(traced_shot())) tracer_.start(traced_shot(), only_if_quick);
    std::optional<BackgroundTracer::Pass> pass = tracer_.take();
    if (pass && !pass->error.empty()) {
        failed_ = true;
        return notices_.add_error(pass->error);
    }
    if (pass && pass->too_slow) at_rest_.reset();
    if (pass) traced_ = std::move(*pass);
    if (traced_.samples > 0 && (pass || (stale_ && frame_.error))) show_traced();
}

void Canvas::show_traced() {
    refining_ = shown_ == shot_;
    start_frame({0, traced_.samples, traced_samples(traced_shot().settings), true}, false,
                [shot = shot_, image = traced_.image, stale = stale_.exchange(false)](LiveRenderer& renderer) {
                    return renderer.finish_traced(shot, image, stale);
                });
}

void Canvas::start_frame(const Status& status, bool typical, std::function<LiveFrame(LiveRenderer&)> draw) {
    began_ = now_;
    const auto work = [this, status, typical, paint = std::move(draw)](const Monitor& monitor) {
        const auto start = std::chrono::steady_clock::now();
        const auto frame = std::make_shared<LiveFrame>(painter_.use(paint));
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        for (const std::string& warning : frame->warnings) monitor.warn("{}", warning);
        return [=, this] {
            const double last_ms = std::exchange(status_, status).frame_ms;
            status_.frame_ms = traced_.samples > 0 ? last_ms : 1000 * taken.count();
            if (typical) policy_.record(status.step, status_.frame_ms);
            frame_ = std::move(*frame);
            const bool outdated = shows_sketch() && shapes_differ(shown_, shot_);
            if (!sketches_.takes_frame(taken.count(), typical && !refining_, outdated)) return;
            tasks_.cancel("sketch");
            show(shot_, frame_.picture);
        };
    };
    tasks_.start("frame", "", work, [this] { failed_ = true; });
}

void Canvas::start_sketch(const Shot& shot, Pace pace) {
    Shot drawn = shot;
    if (pace == Pace::moving) drawn.settings = reduce_quality(drawn.settings, QualityPolicy::bare_step);
    const auto work = [this, shot, drawn](const Monitor&) {
        return [this, shot,
                picture = sketcher_.use([&](LiveRenderer& renderer) { return renderer.sketch(drawn); }).picture] {
            sketches_.note_sketch();
            show(shot, picture);
        };
    };
    tasks_.start("sketch", "", work, [this, shot] { shown_ = shot; });  // so that it is not tried again
}

void Canvas::show(const Shot& shot, const Image8& picture) {
    texture_.upload(over_checkerboard(picture, shot.size().x));
    shown_ = shot;
    changed_ = true;
}

void Canvas::request_picture(std::function<void(Image8)> take) {
    if (!shot_.stage) return notices_.add_error("there is no picture to save yet");
    requests_.push_back(std::move(take));
}

bool Canvas::has_work() const {
    if (!shot_.stage || failed_ || tasks_.is_running("frame")) return false;
    const bool must_start = (status_.traced || at_rest_) && !tracer_.is_tracing(traced_shot());
    if (status_.traced) return must_start;
    return must_start || stale_ || status_.step > 0 || status_.samples < status_.samples_wanted;
}

bool Canvas::is_finished() const {
    if (!shot_.stage || failed_) return !is_drawing();
    return !is_drawing() && !has_work() && status_.samples >= status_.samples_wanted && (status_.traced || !at_rest_);
}

}  // namespace burnish
