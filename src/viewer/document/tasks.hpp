#pragma once

#include <list>
#include <memory>
#include <optional>
#include <vector>

#include "core/monitor.hpp"
#include "viewer/document/notices.hpp"

namespace burnish {

// Slow work on threads of its own. All that a task has to say reaches the main thread through finish().
class Tasks {
public:
    using Completion = std::function<void()>;
    using Work = std::function<Completion(const Monitor&)>;

    struct Progress {
        std::string title;
        float fraction;
    };

    // `wake` is called, from any thread, when there is news.
    explicit Tasks(std::function<void()> wake);
    ~Tasks();

    // Runs `work` on a thread; finish() then calls what it returned, or `on_failure`. It replaces any task of its name.
    // With no title, its progress goes by what the work reports.
    void start(const std::string& name, std::string title, Work work, Completion on_failure = {});

    void cancel(const std::string& name);
    void cancel_all();
    bool is_running(const std::string& name) const;

    // Of the oldest running task.
    std::optional<Progress> progress() const;

    // Completes those that have ended, and passes on their errors and warnings.
    void finish(Notices& notices);

private:
    struct Task;

    std::function<void()> wake_;
    std::list<std::unique_ptr<Task>> tasks_;
};

}  // namespace burnish
