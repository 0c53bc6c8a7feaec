#include "cli/commands/render.hpp"

#include <algorithm>
#include <climits>

#include "cli/terminal.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "gl/device.hpp"
#include "io/sources/typed_path.hpp"

namespace burnish {
namespace {

std::vector<std::string> turn_names() {
    return {"camera", "model", "environment"};
}

TimeRange parse_time_range(const std::string& text) {
    if (lower_case(text) == "all") return {};
    const vec2 ends = std::get<vec2>(parse_value({"animate", "", 0, 1e9, {}, {}, vec2()}, text));
    if (ends.y <= ends.x) fail_usage("animate: '{}' must end after it starts", text);
    return {ends.x, ends.y};
}

ViewSpread parse_views(const Arguments& arguments) {
    ViewSpread views{arguments.integer("views", 0, 1, limits::frames), arguments.integer("seed", 0, 0, INT_MAX)};
    if (arguments.has("elevations")) {
        views.elevations = std::get<vec2>(parse_value(elevations_field(), arguments.text("elevations")));
    }
    if (views.count == 0 && (arguments.has("seed") || arguments.has("elevations"))) {
        fail_usage("seed and elevations need --views");
    }
    return views;
}

Path parse_file(const Arguments& arguments, const std::string& option) {
    if (arguments.has(option) && arguments.text(option).empty()) fail_usage("{} needs a file's name", option);
    return arguments.text(option);
}

// Optimising the shaders of such a job costs more than many runs of it would win back.
bool draws_little(const Job& job) {
    constexpr double most_pixels = 1920 * 1080;
    const Settings settings = preview_settings(job.request);
    const double pixels = double(settings.picture.width) * settings.picture.height * rasterised_samples(settings);
    return !job.series && job.sheet.empty() && pixels <= most_pixels;
}

ExitStatus run_render(const Arguments& arguments) {
    Job job = parse_job(arguments);
    if (draws_little(job)) gl::prefer_quick_compiles();
    Workspace workspace(arguments.context());
    const JobResult result = run_job(workspace, std::move(job));
    if (result.error_levels) print_result(fmt::format("{:.2f} levels", *result.error_levels));
    leave(exit_done);
}

}  // namespace

Job parse_job(const Arguments& arguments) {
    Job job{arguments.request(), arguments.text("output")};
    job.series.turntable = arguments.integer("turntable", 0, 1, limits::frames);
    job.series.turn =
        Turn(std::get<int>(parse_value(choice("turn", "", turn_names()), arguments.text("turn", "camera"))));
    job.series.views = parse_views(arguments);
    if (const Path file = parse_file(arguments, "cameras"); !file.empty())
        job.series.cameras = typed_input(file.string());
    if (int(arguments.has("turntable")) + int(arguments.has("views")) + int(arguments.has("cameras")) > 1) {
        fail_usage("give only one of turntable, views and cameras");
    }
    job.cameras_output = parse_file(arguments, "write-cameras");
    if (arguments.has("animate")) job.series.times = parse_time_range(arguments.text("animate"));
    job.series.fps = arguments.number("fps", job.series.fps, 0.001, 10000);
    for (const Assignment& option : arguments.options) {
        if (option.name == "sheet") job.sheet.push_back(parse_sheet_axis(option.value));
        if (option.name == "passes") add_passes(job.passes, option.value);
    }
    job.columns = arguments.integer("columns", 0, 1, limits::output_side);
    return job;
}

Command render_command() {
    return {.name = "render",
            .summary = "Render a picture, frames, a video or a contact sheet, with no display",
            .operands = "[INPUT...]",
            .options = {{"output", "FILE",
                         "A .png, .jpg, .webp or .avif as the viewer shows it, or a linear .exr or .hdr. Frames make "
                         "one video in a .webp, "
                         ".gif, .mp4 or .webm",
                         true},
                        {"turntable", "N",
                         "Write N frames of one turn. Their numbers replace #### or %04d in FILE, or follow its name"},
                        {"turn", "WHAT", "What a turntable turns; the first by default", false, turn_names()},
                        {"animate", "all|START,END", "Write the frames of an animation, or of these seconds of it"},
                        {"fps", "RATE", "Frames to a second of animation or video; 24 by default"},
                        {"views", "N", "Write N numbered pictures from cameras spread around the model"},
                        {"seed", "N", "Another spread of the views; 0 by default"},
                        {"elevations", "LOW,HIGH", "The degrees between which the views lie; 0,75 by default"},
                        {"cameras", "FILE", "Write a numbered picture for each camera of a NeRF-style transforms.json"},
                        {"write-cameras", "FILE", "Write the pictures' cameras as a NeRF-style transforms.json"},
                        {"passes", "LIST",
                         "Any of depth, normal, position, albedo, object-id and material-id, or all: as channels of an "
                         ".exr, or as files beside any other picture"},
                        {"sheet", "OPTION=A,B,C|all",
                         "A contact sheet with a picture of --size for each value; give it twice for a grid"},
                        {"columns", "N", "Pictures in a row of the sheet"},
                        device_option(),
                        confine_option()},
            .takes_settings = true,
            .run = run_render};
}

}  // namespace burnish
