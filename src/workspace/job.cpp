#include "workspace/job.hpp"

#include <algorithm>

#include "core/files.hpp"
#include "image/codecs.hpp"

namespace burnish {
namespace {

constexpr int default_cell_width = 480;

void require_apart_from_inputs(const Job& job) {
    std::vector<std::string> inputs = job.request.inputs;
    inputs.push_back(preview_settings(job.request).environment.name);
    for (const std::string& input : inputs) {
        std::error_code ignored;
        if (equivalent(job.output, input, ignored)) fail_in(job.output, "the output would overwrite an input");
    }
}

// Where several inputs are of a kind that a picture has one of, each gets a picture of its own.
void move_inputs_to_sheet(Job& job, InputKind kind, const std::string& option) {
    SheetAxis axis{option};
    std::vector<std::string> others;
    for (const std::string& input : job.request.inputs)
        (classify_input(input) == kind ? axis.values : others).push_back(input);
    if (axis.values.size() < 2) return;
    others.push_back(axis.values.front());
    job.request.inputs = std::move(others);
    job.sheet.push_back(std::move(axis));
}

void write_sheet(Workspace& workspace, const Job& job) {
    if (job.series) fail_usage("a contact sheet cannot also be a series of frames");
    if (job.sheet.size() > 2) fail_usage("a contact sheet varies at most two options");
    if (is_linear_format(job.output)) fail_usage("a contact sheet is written as .png or .jpg");
    Project project = workspace.open(job.request);
    if (Settings& settings = project.settings; !sets_size(job.request)) {
        const int height =
            int(std::lround(float(default_cell_width * settings.picture.height) / float(settings.picture.width)));
        settings.picture.height = std::max(1, height);
        settings.picture.width = default_cell_width;
    }
    write_image(job.output, render_contact_sheet(workspace, project, job.sheet, job.columns));
}

JobResult write_series(Workspace& workspace, const Job& job) {
    Project project = workspace.open(job.request, is_linear_format(job.output));
    const Frames frames(job.series, project.scene, project.settings);
    JobResult result;
    for (int frame = 0; frame < frames.count(); ++frame) {
        const Path file = frame_path(job.output, frame);
        if (job.keep_finished && path_exists(file)) {
            ++result.kept;
            continue;
        }
        workspace.context().monitor.progress(file.filename().string(), float(frame) / float(frames.count()));
        project.settings = frames.settings(frame);
        Shot shot = workspace.compose(project);
        shot.stage = frames.steady(shot.stage);
        result.error_levels = std::max(result.error_levels, write_shot(workspace, shot, file));
        ++result.written;
    }
    return result;
}

}  // namespace

JobResult run_job(Workspace& workspace, Job job) {
    require_picture_output(job.output);
    if (!job.series) require_apart_from_inputs(job);
    if (job.keep_finished && !job.series && path_exists(job.output)) return {.kept = 1};

    move_inputs_to_sheet(job, InputKind::environment, "env");
    move_inputs_to_sheet(job, InputKind::texture_folder, "material");
    if (!job.sheet.empty()) {
        write_sheet(workspace, job);
        return {.written = 1};
    }
    if (job.series) return write_series(workspace, job);
    const Shot shot = workspace.compose(workspace.open(job.request, is_linear_format(job.output)));
    return {.written = 1, .error_levels = write_shot(workspace, shot, job.output)};
}

std::optional<float> write_shot(Workspace& workspace, const Shot& shot, const Path& file) {
    if (shot.settings.view.kind == View::error) {
        const Difference difference = workspace.measure_error(shot);
        if (is_linear_format(file)) {
            write_image(file, to_image(difference.heat_map, Encoding::srgb));
        } else {
            write_image(file, difference.heat_map);
        }
        return difference.mean;
    }
    if (is_linear_format(file)) {
        write_image(file, workspace.render_linear(shot));
    } else {
        write_image(file, workspace.render_picture(shot));
    }
    return std::nullopt;
}

void require_picture_output(const Path& file) {
    const std::string extension = extension_of(file);
    if (!is_linear_format(file) && extension != ".png" && extension != ".jpg" && extension != ".jpeg") {
        fail_usage("{}: a picture's name must end in .png, .jpg, .exr or .hdr", file.string());
    }
    require_writable(file);
}

}  // namespace burnish
