#pragma once

#include <list>
#include <memory>
#include <optional>
#include <vector>

#include "core/monitor.hpp"

namespace burnish {

// Slow work on threads of its own. All that a job has to say reaches the main thread through finish().
class Jobs {
public:
    using Completion = std::function<void()>;
    using Work = std::function<Completion(const Monitor&)>;

    struct Progress {
        std::string title;
        float fraction;
    };

    struct Report {
        std::vector<std::string> errors;
        std::vector<std::string> warnings;
    };

    // `wake` is called, from any thread, when there is news.
    explicit Jobs(std::function<void()> wake);
    ~Jobs();

    // Runs `work` on a thread; finish() then calls what it returned, or `on_failure`. It replaces any job of its name.
    void start(const std::string& name, std::string title, Work work, Completion on_failure = {});

    void cancel(const std::string& name);
    void cancel_all();
    bool is_running(const std::string& name) const;

    // Of the oldest running job.
    std::optional<Progress> progress() const;

    Report finish();

private:
    struct Job;

    std::function<void()> wake_;
    std::list<std::unique_ptr<Job>> jobs_;
};

}  // namespace burnish
