#include "viewer/document/export.hpp"

#include "workspace/jobs/job.hpp"

namespace burnish {

void Export::start(const PictureSettings& picture, const Path& file) {
    require_picture_output(file);
    document_.workspace.protect_inputs_from(file);
    file_ = file;
    if (!context_) context_.emplace(WorkerContext::Draws::lengthy);
    Project project = document_.project;
    project.settings.picture = picture;
    const LoadedEnvironment* loaded = document_.workspace.loaded_environment(project.settings.environment);

    tasks_.start("render", "",
                 [=, this, &context = *context_, extent = document_.playback.extent(),
                  confine = document_.workspace.context().confine,
                  light = loaded != nullptr ? std::optional(*loaded) : std::nullopt](const Monitor& monitor) {
                     const auto rendered = std::make_shared<FilePicture>();
                     monitor.progress("Rendering", 0);
                     context.run([&] {
                         Workspace workspace({.monitor = monitor, .confine = confine});
                         if (light) workspace.adopt_environment(*light);
                         *rendered = render_for_file(workspace, workspace.compose(project, {.extent = extent}), file);
                         workspace.protect_inputs_from(file);
                     });
                     return [=, this] {
                         tasks_.start("write", "Writing", [=, this](const Monitor&) {
                             rendered->write(file);
                             return [=, this] { document_.notices.news = "Exported " + file.string(); };
                         });
                     };
                 });
}

void Export::update() {
    tasks_.finish(document_.notices);
}

void Export::cancel() {
    if (!tasks_.is_running("render")) return;
    tasks_.cancel("render");
    document_.notices.news = "The export was cancelled";
}

}  // namespace burnish
