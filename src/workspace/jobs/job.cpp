#include "workspace/jobs/job.hpp"

#include <algorithm>

#include "content/builtin.hpp"
#include "core/files.hpp"
#include "core/text.hpp"
#include "image/codecs.hpp"
#include "io/sources/sources.hpp"
#include "workspace/outputs/picture_writer.hpp"
#include "workspace/outputs/video.hpp"

namespace burnish {
namespace {

constexpr int default_cell_width = 480;  // four across fill a 1920-pixel screen

// Goes on the outputs of a batch. A file that has it was written by this same job, so it is not one of its inputs.
std::string job_tag(const Job& job) {
    std::vector<std::string> words = job.request.inputs;
    words.push_back(real_path(".").string());
    for (const Assignment& option : job.request.options) words.push_back(option.name + "=" + option.value);
    for (const SheetAxis& axis : job.sheet) words.push_back(axis.option + "=" + join(axis.values, ";"));
    return fmt::format("{:x}", std::hash<std::string>()(join(words, "\n")));
}

// Inputs are often cleared away once their pictures are made.
bool an_input_is_gone(const Request& request) {
    const auto is_gone = [](const std::string& input) {
        return !path_exists(file_on_disk(input)) && std::ranges::count(builtin_names(), input) == 0;
    };
    return std::ranges::any_of(request.inputs, is_gone);
}

// Reads all that rendering would, to learn whether the output is among it.
void protect_all_inputs(Workspace& workspace, const Job& job) {
    const Project project = workspace.load(job.request);
    workspace.compose(project);
    for (const SheetAxis& axis : expand_variants(job.sheet, project.scene)) {
        for (const std::string& value : axis.values)
            workspace.compose(vary_project(project, job.request, {{axis.option, value}}, workspace.context()));
    }
    workspace.protect_inputs_from(job.output);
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
    if (!job.passes.empty() || !job.cameras_output.empty()) fail_usage("a contact sheet has no passes or cameras");
    if (job.sheet.size() > 2) fail_usage("a contact sheet varies at most two options");
    if (is_linear_format(job.output)) fail_usage("a contact sheet is written as .png or .jpg");
    Project project = workspace.open(job.request);
    if (Settings& settings = project.settings; !sets_size(job.request)) {
        const int height =
            int(std::lround(float(default_cell_width * settings.picture.height) / float(settings.picture.width)));
        settings.picture.height = std::max(1, height);
        settings.picture.width = default_cell_width;
    }
    const std::vector<SheetAxis> axes = expand_variants(job.sheet, project.scene);
    const Image8 sheet = render_contact_sheet(workspace, project, job.request, axes, job.columns, job.output);
    workspace.protect_inputs_from(job.output);  // only now, as the cells read files of their own
    write_image(job.output, sheet, project.settings.post.gamma);
}

// A file's cameras all go into the scene at once, so that the frames share one stage and its bakes.
Frames plan_frames(Workspace& workspace, const Job& job, Project& project) {
    std::vector<PlacedCamera> cameras;
    if (!job.series.cameras.empty()) {
        const ivec2 size(project.settings.picture.width, project.settings.picture.height);
        cameras = read_transforms(job.series.cameras, size, workspace.context());
        for (PlacedCamera& camera : cameras) {
            if (sets_size(job.request)) camera.size = size;
            add_camera(project, camera);
        }
        warn_of_idle_options({.index = 0}, job.request.options, workspace.context().monitor);
    }
    workspace.compose(project);  // so that all its files are known as inputs
    return {job.series, project.scene, project.settings, std::move(cameras)};
}

Shot compose_frame(Workspace& workspace, Project& project, const Frames& frames, int frame) {
    project.settings = frames.settings(frame);
    return workspace.compose(project, {.extent = frames.extent()});
}

JobResult write_series(Workspace& workspace, const Job& job) {
    Project project = workspace.open(job.request);
    const Frames frames = plan_frames(workspace, job, project);
    std::vector<Path> files(frames.count());
    for (int frame = 0; frame < frames.count(); ++frame) files[frame] = frame_path(job.output, frame);
    PictureWriter writer(workspace, job, project.scene, files);

    const auto shot_of = [&](int frame) { return compose_frame(workspace, project, frames, frame); };
    JobResult result;
    for (int frame = 0; frame < frames.count(); ++frame) {
        const Path& file = files[frame];
        if (is_finished(job, file)) {
            if (writer.lists_cameras()) writer.list_camera(shot_of(frame), file);
            ++result.kept;
            continue;
        }
        workspace.context().monitor.progress(file.filename().string(), float(frame) / float(frames.count()));
        result.error_levels = std::max(result.error_levels, writer.write(shot_of(frame), file));
        ++result.written;
    }
    writer.finish();
    return result;
}

void write_video(Workspace& workspace, const Job& job) {
    if (!job.passes.empty() || !job.cameras_output.empty()) fail_usage("a video has no passes or cameras");
    Project project = workspace.open(job.request);
    const Frames frames = plan_frames(workspace, job, project);
    workspace.protect_inputs_from(job.output);
    const PictureSettings picture = frames.settings(0).picture;
    require_format_holds(job.output, {picture.width, picture.height});
    VideoWriter video(job.output, job.series.fps, frames.settings(0).post.gamma);
    for (int frame = 0; frame < frames.count(); ++frame) {
        workspace.context().monitor.progress(job.output.filename().string(), float(frame) / float(frames.count()));
        video.add(workspace.render_picture(compose_frame(workspace, project, frames, frame)));
    }
    video.finish();
}

std::optional<float> write_still(Workspace& workspace, const Job& job) {
    const Project project = workspace.open(job.request);
    const Shot shot = workspace.compose(project);
    PictureWriter writer(workspace, job, project.scene, {job.output});
    const std::optional<float> error_levels = writer.write(shot, job.output);
    writer.finish();
    return error_levels;
}

FilePicture heat_map_for(const Path& file, const Difference& difference) {
    if (is_linear_format(file)) return {to_image(difference.heat_map, Encoding::srgb), difference.mean};
    return {difference.heat_map, difference.mean};
}

}  // namespace

JobResult run_job(Workspace& workspace, Job job) {
    const bool video = job.series && is_video_path(job.output);
    const bool one_file = video || !job.series;
    video ? require_video_output(job.output, job.series.fps) : require_picture_output(job.output);
    if (!job.cameras_output.empty()) require_writable(job.cameras_output);
    if (one_file) protect_named_inputs(job, job.output);
    const std::string tag = job_tag(job);
    const bool finished =
        one_file && is_finished(job, job.output) && (job.cameras_output.empty() || path_exists(job.cameras_output));
    if (finished && (has_tag(job.output, tag) || an_input_is_gone(job.request))) return {.kept = 1};

    move_inputs_to_sheet(job, InputKind::environment, "env");
    move_inputs_to_sheet(job, InputKind::texture_folder, "material");
    if (finished) {
        protect_all_inputs(workspace, job);
        return {.kept = 1};
    }
    JobResult result{.written = 1};
    if (!job.sheet.empty()) {
        write_sheet(workspace, job);
    } else if (video) {
        write_video(workspace, job);
    } else if (job.series) {
        return write_series(workspace, job);
    } else {
        result.error_levels = write_still(workspace, job);
    }
    if (!job.job_file.empty()) tag_file(job.output, tag);
    return result;
}

void FilePicture::write(const Path& file) const {
    if (const auto* levels = std::get_if<Image8>(&pixels)) return write_image(file, *levels, gamma);
    write_image(file, std::get<Image>(pixels));
}

FilePicture render_for_file(Workspace& workspace, const Shot& shot, const Path& file) {
    require_format_holds(file, shot.size());
    if (render_method(shot.settings) == RenderMethod::compare) {
        const Difference difference = workspace.measure_error(shot);
        if (difference.blocks == 0) fail_in(file, "no part of the picture is opaque, so there is no error to measure");
        return heat_map_for(file, difference);
    }
    if (is_linear_format(file)) return {workspace.render_linear(shot)};
    if (!is_pq_format(file)) return {workspace.render_picture(shot), {}, shot.settings.post.gamma};
    const vec4 gain(vec3(shot.settings.post.gain()), 1);
    return {map_texels(workspace.render_linear(shot), [&](vec4 texel) { return gain * texel; })};
}

std::optional<float> write_shot(Workspace& workspace, const Shot& shot, const Path& file) {
    workspace.protect_inputs_from(file);
    const FilePicture picture = render_for_file(workspace, shot, file);
    picture.write(file);
    return picture.error_levels;
}

void write_heat_map(const Path& file, const Difference& difference) {
    heat_map_for(file, difference).write(file);
}

void require_picture_output(const Path& file) {
    if (!is_picture_format(file)) {
        fail_usage("{}: a picture's name must end in .png, .jpg, .webp, .avif, .exr or .hdr{}", file.string(),
                   is_video_path(file) ? "; a video needs --turntable or --animate" : "");
    }
    require_writable(file);
}

}  // namespace burnish
