#include "cli/commands/bench.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <map>
#include <nlohmann/json.hpp>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "gl/display.hpp"
#include "viewer/viewport/camera.hpp"

namespace burnish {
namespace {

// The first frame bakes and compiles; a driver may finish compiling during the second.
constexpr int warm_up_frames = 2;
constexpr int pass_timing_frames = 3;

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return 0.5 * (values[(values.size() - 1) / 2] + values[values.size() / 2]);
}

double milliseconds_of(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

std::vector<double> time_frames(Workspace& workspace, BenchShots& shots, int frames) {
    Renderer& renderer = workspace.renderer();
    std::vector<double> times;
    for (int frame = -warm_up_frames; frame < frames; ++frame) {
        show_progress("Timing frames", float(frame) / float(frames));
        const double elapsed = milliseconds_of([&] {
            renderer.draw(shots.next(), 0);
            Renderer::finish();
        });
        workspace.require_shaders();
        if (frame >= 0) times.push_back(elapsed);
    }
    return times;
}

std::vector<PassTime> time_each_pass(Renderer& renderer, BenchShots& shots) {
    std::vector<PassTime> passes;
    std::map<std::string, std::vector<double>> times;
    for (int frame = 0; frame < pass_timing_frames; ++frame) {
        Shot shot;
        const double posing = milliseconds_of([&] { shot = shots.next(); });
        passes = renderer.time_passes(shot).passes;
        if (shots.is_moving()) passes.insert(passes.begin(), {"posing", posing});
        for (const PassTime& pass : passes) times[pass.name].push_back(pass.milliseconds);
    }
    for (PassTime& pass : passes) pass.milliseconds = median(times[pass.name]);
    return passes;
}

std::vector<PassTime> time_each_model(Workspace& workspace, Project project, bool moving, int frames) {
    std::vector<PassTime> models;
    Settings& settings = project.settings;
    for (const std::string& name : find_field(settings_fields(), "shading").choices) {
        apply_setting(settings, "shading", name);
        if (settings.shading.model == Model::custom && settings.shading.brdf_file.empty()) continue;
        BenchShots shots(workspace, project, moving);
        models.push_back({name, median(time_frames(workspace, shots, frames))});
    }
    return models;
}

double peak_memory_mb() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return double(usage.ru_maxrss) / 1024;
}

struct Benchmark {
    std::string device;
    ivec2 size;
    std::vector<double> frames;
    FrameStats stats;
    std::vector<PassTime> passes;
    std::vector<PassTime> models;
};

void print_benchmark_json(const Benchmark& result) {
    nlohmann::ordered_json report = {{"frame_ms", median(result.frames)},
                                     {"min_ms", std::ranges::min(result.frames)},
                                     {"max_ms", std::ranges::max(result.frames)},
                                     {"frames", result.frames.size()},
                                     {"width", result.size.x},
                                     {"height", result.size.y},
                                     {"triangles", result.stats.triangles},
                                     {"draws", result.stats.draws},
                                     {"device", result.device},
                                     {"peak_memory_mb", peak_memory_mb()}};
    for (const PassTime& pass : result.passes) report["passes"][pass.name] = pass.milliseconds;
    for (const PassTime& model : result.models) report["models"][model.name] = model.milliseconds;
    print_result(report.dump(2));
}

void print_times(std::string_view title, const std::vector<PassTime>& times) {
    if (!times.empty()) print_result(fmt::format("\n{}", title));
    for (const PassTime& time : times) print_result(fmt::format("  {:<24}{:9.2f} ms", time.name, time.milliseconds));
}

void print_benchmark(const Benchmark& result) {
    print_result(fmt::format("Device       {}", result.device));
    print_result(fmt::format("Frame        {:.2f} ms, the median of {} at {}x{} (from {:.2f} to {:.2f})",
                             median(result.frames), result.frames.size(), result.size.x, result.size.y,
                             std::ranges::min(result.frames), std::ranges::max(result.frames)));
    print_result(fmt::format("Geometry     {} triangles in {} draws", result.stats.triangles, result.stats.draws));
    print_result(fmt::format("Peak memory  {:.0f} MB", peak_memory_mb()));
    print_times("Passes, each waited for", result.passes);
    print_times("Shading models", result.models);
}

ExitStatus run_bench(const Arguments& arguments) {
    const int frames = arguments.integer("frames", 15, 1, 1'000'000);
    if (preview_settings(arguments.request()).picture.quality != Quality::realtime)
        fail_usage("bench times real time only");
    Workspace workspace(arguments.context());
    const Project project = workspace.open(arguments.request());
    BenchShots shots(workspace, project, arguments.has("moving"));
    Renderer& renderer = workspace.renderer();

    Benchmark result{Display::get().device(), shots.next().size(), time_frames(workspace, shots, frames),
                     renderer.stats()};
    result.passes = time_each_pass(renderer, shots);
    if (arguments.has("each-model")) result.models = time_each_model(workspace, project, shots.is_moving(), frames);
    (arguments.has("json") ? print_benchmark_json : print_benchmark)(result);
    return exit_done;
}

}  // namespace

BenchShots::BenchShots(Workspace& workspace, Project project, bool moving)
    : workspace_(workspace), project_(std::move(project)), still_(workspace.compose(project_)), moving_(moving) {
    project_.settings.post = still_.settings.post;             // metered once, as in the viewer
    if (moving) pin_camera(project_.settings, *still_.stage);  // a file's camera becomes an orbit
}

Shot BenchShots::next() {
    if (!moving_) return still_;
    return workspace_.compose(in_motion(project_, still_.stage->radius, ++frame_), {still_.environment});
}

Command bench_command() {
    return {.name = "bench",
            .summary = "Time whole frames, and each pass",
            .operands = "[INPUT...]",
            .options = {{"frames", "N", "How many to time, after warming up; 15 by default"},
                        {"moving", "", "Move the camera, the lights and the animation, so that no pass is reused"},
                        {"each-model", "", "Also time every shading model in turn"},
                        {"json", "", "Print JSON"},
                        device_option(),
                        confine_option()},
            .takes_settings = true,
            .run = run_bench};
}

}  // namespace burnish
