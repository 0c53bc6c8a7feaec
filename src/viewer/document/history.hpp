#pragma once

#include <deque>

#include "content/project.hpp"

namespace burnish {

// Copies the settings that are ways of looking, not work: the camera, the size, the time, the view and the quality.
void copy_view_state(const Settings& from, Settings& to);

// Undo, redo and whether there is unsaved work. Changes of the view state count for none of them.
class History {
public:
    static constexpr std::size_t most_steps = 100;

    explicit History(const Project& project = {});

    // Makes one step of all that changed since the last call.
    void commit(const Project& project);

    void undo(Project& project);
    void redo(Project& project);
    bool can_undo() const { return current_ > 0; }
    bool can_redo() const { return current_ + 1 < steps_.size(); }

    void mark_saved(const Project& project) { saved_ = project; }
    bool is_unsaved(const Project& project) const;

private:
    void restore(Project& project) const;

    std::deque<Project> steps_;
    std::size_t current_ = 0;
    Project saved_;
};

}  // namespace burnish
