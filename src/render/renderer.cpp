#include "render/renderer.hpp"

#include <chrono>

#include "gl/display.hpp"
#include "render/passes/composite_pass.hpp"
#include "render/passes/inspect_pass.hpp"
#include "render/passes/outline_pass.hpp"
#include "render/passes/transparent_pass.hpp"

namespace burnish {

struct Renderer::State {
    Monitor monitor;
    Display& display = Display::get();
    gl::Programs programs;
    FrameStats stats;
    std::function<void(const char* pass)> on_pass_done;

    GpuStage stage;
    Illumination light;
    ShadingModels models;
    OcclusionPass occlusion;
    ReflectionPass reflections;
    SurfacePass surfaces;
    OutlinePass outlines;
    TransparentPass transparent;
    Backdrop backdrop;
    gl::Texture stand_in;  // for the surfaces: a map that is being looked at, or an image that is being post_processed
    BloomPass bloom;
    CompositePass composite;

    State(Monitor observer, std::function<void()> on_update)
        : monitor(std::move(observer)), light(std::move(on_update)) {}

    Frame begin(const Shot& shot, Output output, int sample) {
        stats = {};
        return make_frame(programs, stats, shot, output, sample);
    }

    void done(const char* pass) const {
        if (on_pass_done) on_pass_done(pass);
    }

    Radiance radiance(const Frame& frame) const {
        return {shows_map(frame.settings().view.kind) ? stand_in : surfaces.color(), backdrop};
    }

    // Everything before the composite.
    void draw_radiance(const Frame& frame) {
        stage.update(frame.shot.stage, monitor);
        light.environment.update(frame);
        light.lights.update(frame, light.environment.lighting(), monitor);
        light.bounce.update(frame, light.environment.lighting(), stage.casters_version());
        stage.assign_mirrors(light.bounce.mirrors());
        light.shadows.draw(frame, stage, light.lights);
        done("shadows");
        backdrop.update(frame, light);
        done("ground");
        if (shows_map(frame.settings().view.kind)) return draw_map_view(frame, light, stand_in);

        occlusion.draw(frame, stage, light);
        done("occlusion");
        const SurfaceShader shader{frame, stage, light, models};
        models.update(shadings_of(frame.shot), programs);
        models.draw_with_fallback([&] {
            surfaces.draw(shader, occlusion, reflections);
            outlines.draw(frame, stage, surfaces.color());
            done("surfaces");
            transparent.draw(shader, surfaces, backdrop);
        });
        done("transparent");
        bloom.draw(frame, radiance(frame));
        done("bloom");
    }

    void add_sample(const Frame& frame) {
        draw_radiance(frame);
        composite.accumulate(frame, radiance(frame), bloom);
    }

    void for_each_sample(const Settings& settings, const std::function<void(int)>& draw) const {
        const int count = glm::max(settings.picture.samples, 1);
        for (int sample = 0; sample < count; ++sample) {
            draw(sample);
            if (count > 1) monitor.progress("rendering", float(sample + 1) / float(count));
        }
    }
};

Renderer::Renderer(Monitor monitor, std::function<void()> on_update)
    : state_(std::make_unique<State>(std::move(monitor), std::move(on_update))) {}

Renderer::~Renderer() = default;

void Renderer::draw(const Shot& shot, int sample) {
    State& s = *state_;
    const Frame frame = s.begin(shot, Output::display, sample);
    if (sample == 0) {
        s.draw_radiance(frame);
        s.composite.draw(frame, s.radiance(frame), s.bloom);
        return s.done("composite");
    }
    // Most first frames have no second, so they skip the mean. This one's radiance is still there to be added.
    if (sample == 1) s.composite.accumulate(s.begin(shot, Output::display, 0), s.radiance(frame), s.bloom);
    s.add_sample(frame);
    s.composite.encode_mean(frame);
}

void Renderer::post_process(const Image& linear, const Settings& settings) {
    State& s = *state_;
    Shot shot{.settings = settings};
    shot.settings.picture.width = linear.width;
    shot.settings.picture.height = linear.height;
    const Frame frame = s.begin(shot, Output::display, 0);

    Image exposed = flip_rows(linear);
    for (vec4& texel : exposed.texels) texel *= vec4(vec3(frame.exposure()), 1);
    s.stand_in =
        gl::Texture({.size = exposed.size(), .format = GL_RGBA32F, .filter = GL_NEAREST}, exposed.texels.data());
    const Backdrop nothing;
    s.bloom.draw(frame, {s.stand_in, nothing});
    s.composite.draw(frame, {s.stand_in, nothing}, s.bloom);
}

void Renderer::present(ivec4 viewport) const {
    state_->composite.present(state_->programs, viewport);
}

Image8 Renderer::read_picture() const {
    return state_->composite.read_picture();
}

Image8 Renderer::render_picture(const Shot& shot) {
    state_->for_each_sample(shot.settings, [&](int sample) { draw(shot, sample); });
    return read_picture();
}

Image Renderer::render_linear(const Shot& shot) {
    State& s = *state_;
    s.for_each_sample(shot.settings, [&](int sample) { s.add_sample(s.begin(shot, Output::linear, sample)); });
    return s.composite.read_mean();
}

void Renderer::finish() {
    glFinish();
}

const FrameStats& Renderer::time_passes(const Shot& shot) {
    State& s = *state_;
    const gl::Texture bare({shot.size(), GL_RGBA8});
    const auto draw_floor = [&] {
        s.programs.use({"post/floor.frag"});
        gl::Target({bare}).fill();
        finish();
    };
    draw_floor();

    auto start = std::chrono::steady_clock::now();
    s.on_pass_done = [&](const char* pass) {
        finish();
        const auto now = std::chrono::steady_clock::now();
        s.stats.passes.push_back(
            {pass, std::chrono::duration<double, std::milli>(now - std::exchange(start, now)).count()});
    };
    const std::unique_ptr<State, void (*)(State*)> unhook(&s, [](State* state) { state->on_pass_done = {}; });
    draw(shot);
    draw_floor();
    s.done("floor");
    return s.stats;
}

const FrameStats& Renderer::stats() const {
    return state_->stats;
}

const std::string& Renderer::shader_error() const {
    return state_->models.error();
}

}  // namespace burnish
