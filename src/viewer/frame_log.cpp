#include "viewer/frame_log.hpp"

#include "core/process.hpp"

namespace burnish {

FrameLog::FrameLog() {
    const Path name = environment_variable("BURNISH_FRAME_LOG");
    if (name.empty()) return;
    file_.open(name);
    if (!file_) fail_in(name, "cannot write the frame log");
}

void FrameLog::log_frame(App& app, Pace pace, bool picture_drawn) {
    if (!file_.is_open()) return;
    const Canvas::Status& status = app.canvas.status();
    const char* state = !picture_drawn ? "panels" : pace == Pace::moving ? "moving" : "refining";
    file_ << fmt::format("time={:.4f}\tstate={}\tstep={}\tsamples={}\tframe_ms={:.1f}\tsketch={:d}\twait_ms={:.1f}\n",
                         Window::now(), state, status.step, status.samples, status.frame_ms, app.canvas.shows_sketch(),
                         1000 * app.window.take_longest_absence())
          << std::flush;
    at_rest_ = false;
}

void FrameLog::log_rest(const App& app) {
    if (!file_.is_open() || std::exchange(at_rest_, true)) return;
    const Document& document = app.document;
    file_ << fmt::format("time={:.4f}\tstate=rest\tselected={}\tunsaved={:d}\tproblems={}\tdialog={:d}\tpart={}",
                         Window::now(), document.selection.node, document.is_unsaved(),
                         document.notices.problems.size(), app.has_dialog(), document.selection.part);
    for (const Field<Settings>& setting : settings_fields()) {
        file_ << '\t' << setting.name << '=' << format_value(setting, setting.get(document.project.settings));
    }
    file_ << '\n' << std::flush;
}

}  // namespace burnish
