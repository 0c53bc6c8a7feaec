#include "render/renderer.hpp"

#include <chrono>
#include <optional>

#include "gl/device.hpp"
#include "gl/display.hpp"
#include "render/gpu/generated_shaders.hpp"
#include "render/passes/composite_pass.hpp"
#include "render/passes/ground_pass.hpp"
#include "render/passes/haze_pass.hpp"
#include "render/passes/inspect_pass.hpp"
#include "render/passes/mesh_view_pass.hpp"
#include "render/passes/outline_pass.hpp"
#include "render/passes/reflection_pass.hpp"
#include "render/passes/transparent_pass.hpp"

namespace burnish {

struct Renderer::State {
    Monitor monitor;
    Display& display = Display::get();
    gl::Programs programs{generate_shaders()};
    FrameStats stats;
    std::function<void(const char* pass)> on_pass_done;

    GpuStage stage;
    EnvironmentMaps environments;
    SkyTexture sky;
    GpuProbes probes;
    GpuRays rays;
    ShadingModels models;
    std::string lights_warning;  // the last that was given

    ShadowPass shadows;
    GroundPass ground;
    OcclusionPass occlusion;
    SurfacePass surfaces;
    ReflectionPass reflections;
    OutlinePass outlines;
    MeshViewPass mesh_views;
    TransparentPass transparent;
    HazePass haze;
    BloomPass bloom;
    CompositePass composite;
    gl::Texture stand_in;  // for the surfaces: a map that is being looked at, or an image to post-process

    // What the composite takes.
    struct Drawn {
        Radiance radiance;
        const gl::Texture* glow;
    };
    std::optional<Drawn> first_sample;  // until its textures are drawn over

    State(Monitor observer, std::function<void()> on_update)
        : monitor(std::move(observer)), probes(std::move(on_update)) {}

    Frame begin(const Shot& shot, Output output, int sample) {
        stats = {};
        return make_frame(programs, stats, shot, output, sample);
    }

    void done(const char* pass) const {
        if (on_pass_done) on_pass_done(pass);
    }

    Radiance draw_radiance(const Frame& frame) {
        stage.update(frame.shot.stage, monitor);
        if (shows_mesh(frame.settings().view.kind)) return {mesh_views.draw(frame, stage)};
        const EnvironmentLight environment = environments.update(frame);
        const LightList lights = gather_lights(frame, environment.maps);
        if (std::exchange(lights_warning, lights.warning) != lights.warning && !lights.warning.empty())
            monitor.warn("{}", lights.warning);
        const ProbeMaps& traced = probes.update(frame, environment.maps, stage.casters_version(), monitor);
        const Illumination light{environment, lights, shadows.draw(frame, stage, lights), traced};
        done("shadows");

        const Backdrop backdrop{sky.update(frame, environment, environments), ground.draw(frame, light)};
        done("ground");
        if (shows_map(frame.settings().view.kind)) {
            draw_map_view(frame, light, stand_in);
            return {stand_in, backdrop};
        }

        // While the irradiance volume is awaited the scene may be moving, and only glass is worth packing it each
        // frame.
        const bool reflects = has_reflections(frame) && (traced.ambient_cubes || !frame.settings().transport.bounce);
        const RayMaps* triangles =
            reflects || shows_material(frame.stage(), is_solid_glass) ? rays.update(frame) : nullptr;
        const bool mirrors = reflects && triangles != nullptr;
        const ScreenLight* screen =
            occlusion.draw(frame, stage, light, mirrors ? MaterialPart::lobe : MaterialPart::coverage);
        done("occlusion");
        const gl::Texture* reflected =
            mirrors && screen != nullptr ? &reflections.draw(frame, *screen, light, *triangles) : nullptr;
        done("reflections");

        models.update(shadings_of(frame.shot), programs);
        const gl::Texture* color = nullptr;
        models.draw_with_fallback([&] {
            const SurfaceShader shader{frame, stage, light, models};
            const SurfaceBuffers& buffers = surfaces.draw(shader, screen, reflected);
            outlines.draw(frame, stage, buffers.color);
            done("surfaces");
            transparent.draw(shader, buffers, backdrop, triangles);
            done("transparent");
            if (haze.draw(frame, light, buffers)) done("haze");
            color = &buffers.color;
        });
        return {*color, backdrop};
    }

    Drawn draw_frame(const Frame& frame) {
        first_sample.reset();
        const Radiance radiance = draw_radiance(frame);
        const gl::Texture* glow = bloom.draw(frame, radiance);
        done("bloom");
        return {radiance, glow};
    }

    void add_sample(const Frame& frame) {
        const Drawn drawn = draw_frame(frame);
        composite.accumulate(frame, drawn.radiance, drawn.glow);
    }

    void for_each_sample(const Settings& settings, const std::function<void(int)>& draw) const {
        const int count = rasterised_samples(settings);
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
        const State::Drawn& drawn = s.first_sample.emplace(s.draw_frame(frame));
        s.composite.draw(frame, drawn.radiance, drawn.glow);
        return s.done("composite");
    }
    // Most first frames have no second, so they skip the mean. This one's radiance is still there to be added.
    if (s.first_sample)
        s.composite.accumulate(s.begin(shot, Output::display, 0), s.first_sample->radiance, s.first_sample->glow);
    s.add_sample(frame);
    s.composite.encode_mean(frame);
}

void Renderer::post_process(const Image& linear, const Settings& settings, const PostAssets& assets) {
    State& s = *state_;
    Shot shot{.settings = settings, .assets = assets};
    shot.settings.picture.width = linear.width;
    shot.settings.picture.height = linear.height;
    const Frame frame = s.begin(shot, Output::display, 0);

    Image exposed = flip_rows(linear);
    for (vec4& texel : exposed.texels) texel *= vec4(vec3(frame.camera.exposure), 1);
    s.stand_in = gl::Texture({.size = exposed.size(), .format = gl::Format::rgba32f, .filter = gl::Filter::nearest},
                             exposed.texels.data());
    s.first_sample.reset();
    const Radiance radiance{s.stand_in};
    s.composite.draw(frame, radiance, s.bloom.draw(frame, radiance));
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
    gl::finish();
}

const FrameStats& Renderer::time_passes(const Shot& shot) {
    State& s = *state_;
    const gl::Texture bare({shot.size(), gl::Format::rgba8});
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

int rasterised_samples(const Settings& settings) {
    constexpr int lens_samples = 64;
    if (settings.picture.samples > 0) return settings.picture.samples;
    return settings.camera.fstop > 0 && settings.camera.projection == CameraProjection::perspective ? lens_samples : 1;
}

}  // namespace burnish
