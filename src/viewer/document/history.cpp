#include "viewer/document/history.hpp"

namespace burnish {
namespace {

bool is_same_work(const Project& a, const Project& b) {
    Settings settings = a.settings;
    copy_view_state(b.settings, settings);
    return settings == b.settings && a.inputs == b.inputs && a.scene == b.scene;
}

}  // namespace

void copy_view_state(const Settings& from, Settings& to) {
    const auto view_state = [](auto& s) {
        return std::tie(s.camera.index, s.camera.orbit, s.camera.distance, s.camera.use_target, s.camera.target,
                        s.camera.fov, s.camera.projection, s.picture.width, s.picture.height, s.pose.animation,
                        s.pose.time, s.picture.quality, s.view.kind, s.view.level, s.view.shadow_map, s.view.at_rest,
                        s.split.position, s.camera.fill, s.camera.use_eye, s.camera.eye, s.camera.focal_length,
                        s.camera.shift, s.view.show_frame);
    };
    view_state(to) = view_state(from);
}

History::History(const Project& project) : steps_{project}, saved_(project) {}

void History::commit(const Project& project) {
    if (is_same_work(project, steps_[current_])) return;
    steps_.resize(current_ + 1);
    steps_.push_back(project);
    if (steps_.size() > most_steps + 1) steps_.pop_front();
    current_ = steps_.size() - 1;
}

void History::undo(Project& project) {
    commit(project);
    if (can_undo()) --current_;
    restore(project);
}

void History::redo(Project& project) {
    commit(project);
    if (can_redo()) ++current_;
    restore(project);
}

bool History::is_unsaved(const Project& project) const {
    return !is_same_work(project, saved_);
}

void History::restore(Project& project) const {
    const Settings view_state = project.settings;
    project = steps_[current_];
    copy_view_state(view_state, project.settings);
}

}  // namespace burnish
