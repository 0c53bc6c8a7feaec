#include "render/renderer.hpp"

#include <chrono>
#include <optional>

#include "gl/device.hpp"
#include "gl/display.hpp"
#include "gl/rehearsal.hpp"
#include "render/gpu/generated_shaders.hpp"
#include "render/passes/debug/inspect_pass.hpp"
#include "render/passes/debug/mesh_view_pass.hpp"
#include "render/passes/post/composite_pass.hpp"
#include "render/passes/screen/ground_pass.hpp"
#include "render/passes/screen/haze_pass.hpp"
#include "render/passes/screen/reflection_pass.hpp"
#include "render/passes/surfaces/outline_pass.hpp"
#include "render/passes/transparency/transparent_pass.hpp"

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

    Frame begin(const Shot& shot, Output output, int sample, const Tile& tile) {
        stats = {};
        return make_frame(programs, stats, shot, output, sample, tile);
    }

    void done(const char* pass) const {
        if (on_pass_done) on_pass_done(pass);
    }

    LightList find_lights(const Frame& frame, const Lighting& environment) {
        LightList lights = gather_lights(frame, environment);
        if (std::exchange(lights_warning, lights.warning) != lights.warning && !lights.warning.empty())
            monitor.warn("{}", lights.warning);
        return lights;
    }

    std::optional<ScreenLight> find_screen_light(const Frame& frame, const Illumination& light) {
        if (is_bare(frame)) return std::nullopt;
        return light.probes.has_view ? light.probes.screen_light() : occlusion.draw(frame, stage, light);
    }

    Radiance draw_radiance(const Frame& frame) {
        const View view = frame.settings().view.kind;
        stage.update(frame.shot.stage, monitor);
        if (shows_mesh(view)) return {mesh_views.draw(frame, stage, view)};
        const EnvironmentLight environment = environments.update(frame);
        const LightList lights = find_lights(frame, environment.maps.lighting);

        // While the traced light is late the scene may be moving, and only glass is worth packing it each frame.
        auto tracing = probes.start(frame, environment.maps.lighting, lights, stage.casters_version(), monitor);
        const bool reflects = has_reflections(frame) && !probes.is_late();
        const bool needs_rays = reflects || shows_material(frame.stage(), is_solid_glass);
        auto packing = needs_rays ? rays.start(frame.shot.stage) : std::future<GpuRays::Packed>();

        models.update(shadings_of(frame.shot), programs);
        stage.upload_maps();
        const ShadowMaps& shadow_maps = shadows.draw(frame, stage, lights);
        done("shadows");
        const RayMaps* triangles = needs_rays ? rays.finish(std::move(packing)) : nullptr;
        const bool traces = reflects && triangles != nullptr;

        // Programs compile while the light is being traced.
        const Illumination untraced{environment, lights, shadow_maps, probes.stand_in()};
        const bool new_tracer = traces && ReflectionPass::expect(frame, untraced, *triangles);
        const bool new_programs = !shows_map(view) && SurfacePass::expect({frame, stage, untraced, models});
        GroundPass::expect(frame, untraced);
        const SkyMap sky_map = sky.update(frame, environment, environments);
        if (traces) reflections.draw_surfaces(frame, stage);
        if (new_tracer)
            gl::rehearse([&] { reflections.trace(frame, untraced, untraced.probes.screen_light(), *triangles); });

        const Illumination light{environment, lights, shadow_maps, probes.finish(frame, std::move(tracing))};
        const SurfaceShader shader{frame, stage, light, models};
        const std::optional<ScreenLight> screen = find_screen_light(frame, light);
        done("occlusion");
        if (shows_map(view)) return {draw_map_view(frame, light, stand_in), {sky_map}};

        if (traces) reflections.trace(frame, light, *screen, *triangles);
        if (traces && new_programs)
            gl::rehearse([&] { surfaces.draw(shader, screen, &reflections.blur(frame, true)); });
        const gl::Texture* reflected = screen ? &reflections.blur(frame, traces) : nullptr;
        done("reflections");

        const SurfaceBuffers& buffers = surfaces.draw(shader, screen, reflected);
        outlines.draw(frame, stage, buffers.color);
        done("surfaces");
        if (new_programs && frame.output == Output::display) {
            gl::rehearse([&] {
                const Radiance radiance{buffers.color, {sky_map, ground.draw(frame, light)}};
                composite.draw(frame, radiance, bloom.draw(frame, radiance));
            });
        }
        const Backdrop backdrop{sky_map, ground.draw(frame, light)};
        done("ground");
        transparent.draw(shader, buffers, backdrop, triangles);
        done("transparent");
        if (haze.draw(frame, light, buffers)) done("haze");
        return {buffers.color, backdrop};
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

    void draw_sample(const Shot& shot, int sample, const Tile& tile) {
        const Frame frame = begin(shot, Output::display, sample, tile);
        if (sample == 0) {
            const Drawn& drawn = first_sample.emplace(draw_frame(frame));
            composite.draw(frame, drawn.radiance, drawn.glow);
            return done("composite");
        }
        // Most first frames have no second, so they skip the mean. This one's radiance is still there to be added.
        if (first_sample)
            composite.accumulate(begin(shot, Output::display, 0, tile), first_sample->radiance, first_sample->glow);
        add_sample(frame);
        composite.encode_mean(frame);
    }

    // Calls draw(sample, tile) for every sample of every tile, and joins what read() gives after each tile.
    template <class Draw, class Read>
    auto render(const Shot& shot, const Draw& draw, const Read& read) const {
        const std::vector<Tile> tiles = split_into_tiles(shot.settings);
        const int samples = rasterised_samples(shot.settings);
        const float frames = float(samples) * float(tiles.size());
        decltype(read()) picture;
        for (float drawn = 0; const Tile& tile : tiles) {
            for (int sample = 0; sample < samples; ++sample) {
                draw(sample, tile);
                if (frames > 1) monitor.progress("rendering", ++drawn / frames);
            }
            if (tiles.size() == 1) return read();
            if (picture.empty()) picture = decltype(picture)(shot.size());
            paste_tile(read(), tile, picture);
        }
        return picture;
    }
};

Renderer::Renderer(Monitor monitor, std::function<void()> on_update)
    : state_(std::make_unique<State>(std::move(monitor), std::move(on_update))) {}

Renderer::~Renderer() = default;

void Renderer::prepare(const std::shared_ptr<const Environment>& environment, const LightingSettings& settings) {
    state_->environments.prepare(environment, settings);
}

void Renderer::draw(const Shot& shot, int sample) {
    state_->draw_sample(shot, sample, whole_picture(shot.size()));
}

void Renderer::sketch(Shot shot) {
    State& s = *state_;
    shot.settings.view.kind = View::wireframe;  // for its plain background and post-processing
    shot.settings.raster.msaa = 1;
    const Frame frame = s.begin(shot, Output::display, 0, whole_picture(shot.size()));
    s.first_sample.reset();
    s.stage.update(frame.shot.stage, s.monitor);
    s.composite.draw(frame, {s.mesh_views.draw(frame, s.stage, View::final)}, nullptr);
}

void Renderer::post_process(const Image& linear, const Settings& settings, const PostAssets& assets) {
    State& s = *state_;
    Shot shot{.settings = settings, .assets = assets};
    shot.settings.picture.width = linear.width;
    shot.settings.picture.height = linear.height;
    const Frame frame = s.begin(shot, Output::display, 0, whole_picture(shot.size()));

    Image exposed = flip_rows(linear);
    for (vec4& texel : exposed.texels) texel *= vec4(vec3(frame.camera.exposure), 1);
    s.stand_in = gl::Texture({.size = exposed.size(), .format = gl::Format::rgba32f, .filter = gl::Filter::nearest},
                             exposed.texels.data());
    s.first_sample.reset();
    const Radiance radiance{s.stand_in};
    s.composite.draw(frame, radiance, s.bloom.draw(frame, radiance));
}

Image8 Renderer::read_picture() const {
    return state_->composite.read_picture();
}

Image8 Renderer::render_picture(const Shot& shot) {
    const auto draw_one = [&](int sample, const Tile& tile) { state_->draw_sample(shot, sample, tile); };
    return state_->render(shot, draw_one, [&] { return read_picture(); });
}

Image Renderer::render_linear(const Shot& shot) {
    State& s = *state_;
    const auto draw_one = [&](int sample, const Tile& tile) {
        s.add_sample(s.begin(shot, Output::linear, sample, tile));
    };
    return s.render(shot, draw_one, [&] { return s.composite.read_mean(); });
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

int Renderer::program_count(std::string_view fragment) const {
    return state_->programs.count(fragment);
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
