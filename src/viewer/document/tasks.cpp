#include "viewer/document/tasks.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>

namespace burnish {

struct Tasks::Task {
    std::string name;
    std::string title;
    Completion completion;  // the failure's, until the work returns its own
    std::optional<std::string> error;
    std::mutex mutex;  // over these two
    std::string activity;
    std::vector<std::string> warnings;
    std::atomic<int> percent = 0;
    std::atomic<bool> done = false;
    std::jthread thread;  // last, so that it is joined first

    bool cancelled() const { return thread.get_stop_token().stop_requested(); }
};

Tasks::Tasks(std::function<void()> wake) : wake_(std::move(wake)) {}

Tasks::~Tasks() {
    cancel_all();
}

void Tasks::start(const std::string& name, std::string title, Work work, Completion on_failure) {
    cancel(name);
    Task& task = *tasks_.emplace_back(std::make_unique<Task>());
    task.name = name;
    task.title = std::move(title);
    task.completion = std::move(on_failure);
    task.thread = std::jthread([&task, wake = wake_, run = std::move(work)](const std::stop_token& stop) {
        const auto warn = [&](const std::string& message) {
            const std::lock_guard lock(task.mutex);
            task.warnings.push_back(message);
        };
        const auto advance = [&](std::string_view activity, float fraction) {
            const std::lock_guard lock(task.mutex);
            task.activity = activity;
            const int percent = int(100 * fraction);
            if (task.percent.exchange(percent) != percent) wake();
        };
        try {
            task.completion = run({.on_warning = warn, .on_progress = advance, .stop = stop});
        } catch (const std::exception& error) {
            task.error = error.what();
        }
        task.done = true;
        wake();
    });
}

void Tasks::cancel(const std::string& name) {
    for (const auto& task : tasks_) {
        if (task->name == name) task->thread.request_stop();
    }
}

void Tasks::cancel_all() {
    for (const auto& task : tasks_) task->thread.request_stop();
}

bool Tasks::is_running(const std::string& name) const {
    return std::ranges::any_of(tasks_, [&](const auto& task) { return task->name == name && !task->cancelled(); });
}

std::optional<Tasks::Progress> Tasks::progress() const {
    for (const auto& task : tasks_) {
        const std::lock_guard lock(task->mutex);
        if (!task->cancelled())
            return Progress{task->title.empty() ? task->activity : task->title, float(task->percent) / 100};
    }
    return std::nullopt;
}

void Tasks::finish(Notices& notices) {
    for (auto next = tasks_.begin(); next != tasks_.end();) {
        if (!(*next)->done) {
            ++next;
            continue;
        }
        // Out of the list first: a completion may start or cancel jobs.
        const std::unique_ptr<Task> task = std::move(*next);
        next = tasks_.erase(next);
        if (task->cancelled()) continue;
        if (task->error) notices.add_error(*task->error);
        for (const std::string& warning : task->warnings) notices.add_warning(warning);
        if (task->completion) task->completion();
    }
}

}  // namespace burnish
