#include "workspace/outputs/picture_writer.hpp"

#include <algorithm>

#include "core/files.hpp"
#include "image/codecs.hpp"

namespace burnish {
namespace {

// A picture, and what is written beside it.
std::vector<Path> picture_files(const Job& job, const Path& picture) {
    std::vector<Path> files = pass_files(picture, job.passes);
    files.push_back(picture);
    return files;
}

void protect_inputs(const Workspace& workspace, const Job& job, const Path& output) {
    protect_named_inputs(job, output);
    workspace.protect_inputs_from(output);
}

}  // namespace

void protect_named_inputs(const Job& job, const Path& output) {
    InputFiles named;
    for (const std::string& input : job.request.inputs) named.add(input);
    named.add(preview_settings(job.request).environment.name);
    named.add(job.job_file);
    named.protect_from(output);
}

bool is_finished(const Job& job, const Path& picture) {
    return job.keep_finished && std::ranges::all_of(picture_files(job, picture), path_exists);
}

PictureWriter::PictureWriter(Workspace& workspace, const Job& job, const Scene& scene,
                             const std::vector<Path>& pictures)
    : workspace_(workspace), job_(job), scene_(scene) {
    for (const Path& picture : pictures) {
        for (const Path& file : picture_files(job, picture)) {
            protect_inputs(workspace, job, file);
            if (lists_cameras() && real_path(file) == real_path(job.cameras_output)) {
                fail_in(file, "the cameras need a file of their own");
            }
        }
    }
    if (lists_cameras()) protect_inputs(workspace, job, job.cameras_output);
}

void PictureWriter::list_camera(const Shot& shot, const Path& picture) {
    if (lists_cameras()) cameras_.push_back({camera_of(shot), picture});
}

std::optional<float> PictureWriter::write(const Shot& shot, const Path& picture) {
    list_camera(shot, picture);
    if (job_.passes.empty()) return write_shot(workspace_, shot, picture);
    if (render_method(shot.settings) == RenderMethod::compare) fail_usage("the error view has no passes");
    require_format_holds(picture, shot.size());
    const Monitor quiet{.stop = workspace_.context().monitor.stop};
    const auto trace = [&] { return PassData{workspace_.render_passes(shot, quiet), id_names(scene_, *shot.stage)}; };
    // The passes are traced while this thread waits for the GPU, and written while it draws the next picture.
    std::future<PassData> tracing = std::async(std::launch::async, trace);
    Image radiance;
    if (holds_passes(picture)) {
        radiance = workspace_.render_linear(shot);
    } else {
        write_shot(workspace_, shot, picture);
    }
    await_passes();
    const auto write_passes = [picture, &passes = job_.passes](const PassData& data, const Image& color) {
        for (const EncodedFile& file : encode_passes(picture, passes, data, color)) write_file(file.path, file.bytes);
    };
    writing_ = std::async(std::launch::async, write_passes, tracing.get(), std::move(radiance));
    return std::nullopt;
}

void PictureWriter::await_passes() {
    if (writing_.valid()) writing_.get();
}

void PictureWriter::finish() {
    await_passes();
    if (lists_cameras()) write_transforms(job_.cameras_output, cameras_);
}

}  // namespace burnish
