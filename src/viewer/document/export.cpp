#include "viewer/document/export.hpp"

#include <future>
#include <thread>

#include "workspace/jobs/job.hpp"

namespace burnish {
namespace {

constexpr std::chrono::milliseconds keep_alive_period{30};

template <class Work>
auto run_on_worker(const Work& work, const std::function<void()>& keep_alive) {
    auto result = std::async(std::launch::async, work);
    while (result.wait_for(keep_alive_period) != std::future_status::ready) keep_alive();
    return result.get();
}

}  // namespace

Export::Export(Document& document, const PictureSettings& picture, Path file)
    : document_(document), project_(document.project), file_(std::move(file)) {
    project_.settings.picture = picture;
    require_picture_output(file_);
    document.workspace.protect_inputs_from(file_);
}

Tasks::Progress Export::progress() const {
    const std::lock_guard lock(mutex_);
    return progress_;
}

void Export::report(std::string_view activity, float fraction) {
    const std::lock_guard lock(mutex_);
    progress_ = {std::string(activity), fraction};
}

void Export::run(const std::function<void()>& keep_alive) {
    const auto warn = [this](const std::string& text) {
        const std::lock_guard lock(mutex_);
        warnings_.push_back(text);
    };
    auto next_call = std::chrono::steady_clock::now();
    const auto advance = [&, caller = std::this_thread::get_id()](std::string_view activity, float fraction) {
        report(activity, fraction);
        if (std::this_thread::get_id() != caller || std::chrono::steady_clock::now() < next_call) return;
        keep_alive();
        next_call = std::chrono::steady_clock::now() + keep_alive_period;
    };

    Notices& notices = document_.notices;
    try {
        render_and_write({.on_warning = warn, .on_progress = advance, .stop = stop_.get_token()}, keep_alive);
        notices.news = "Exported " + file_.string();
    } catch (const Cancelled&) {
        notices.news = "The export was cancelled";
    } catch (const std::exception& error) {
        notices.add_error(error.what());
    }
    for (const std::string& warning : warnings_) notices.add_warning(warning);
}

void Export::render_and_write(const Monitor& monitor, const std::function<void()>& keep_alive) {
    Workspace workspace({.monitor = monitor, .confine = document_.workspace.context().confine});
    if (const LoadedEnvironment* loaded = document_.workspace.loaded_environment(project_.settings.environment))
        workspace.adopt_environment(*loaded);
    const Shot shot = run_on_worker([&] { return workspace.compose(project_); }, keep_alive);

    monitor.progress("Rendering", 0);
    const auto render = [&] { return render_for_file(workspace, shot, file_); };
    const FilePicture picture = needs_gl(shot.settings) ? render() : run_on_worker(render, keep_alive);

    // A Cancel that came during the last frame is still in the window's queue.
    keep_alive();
    if (stop_.stop_requested()) throw Cancelled();
    writing_ = true;
    report("Writing", 1);
    workspace.protect_inputs_from(file_);
    run_on_worker([&] { picture.write(file_); }, keep_alive);
}

}  // namespace burnish
