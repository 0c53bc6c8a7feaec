#include "viewer/jobs.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>

namespace burnish {

struct Jobs::Job {
    std::string name;
    std::string title;
    Completion completion;  // the failure's, until the work returns its own
    std::optional<std::string> error;
    std::mutex warnings_mutex;
    std::vector<std::string> warnings;
    std::atomic<int> percent = 0;
    std::atomic<bool> done = false;
    std::jthread thread;  // last, so that it is joined first

    bool cancelled() const { return thread.get_stop_token().stop_requested(); }
};

Jobs::Jobs(std::function<void()> wake) : wake_(std::move(wake)) {}

Jobs::~Jobs() {
    cancel_all();
}

void Jobs::start(const std::string& name, std::string title, Work work, Completion on_failure) {
    cancel(name);
    Job& job = *jobs_.emplace_back(std::make_unique<Job>());
    job.name = name;
    job.title = std::move(title);
    job.completion = std::move(on_failure);
    job.thread = std::jthread([&job, wake = wake_, run = std::move(work)](const std::stop_token& stop) {
        const auto warn = [&](const std::string& message) {
            const std::lock_guard lock(job.warnings_mutex);
            job.warnings.push_back(message);
        };
        const auto advance = [&](std::string_view /*activity*/, float fraction) {
            const int percent = int(100 * fraction);
            if (job.percent.exchange(percent) != percent) wake();
        };
        try {
            job.completion = run({.on_warning = warn, .on_progress = advance, .stop = stop});
        } catch (const std::exception& error) {
            job.error = error.what();
        }
        job.done = true;
        wake();
    });
}

void Jobs::cancel(const std::string& name) {
    for (const auto& job : jobs_) {
        if (job->name == name) job->thread.request_stop();
    }
}

void Jobs::cancel_all() {
    for (const auto& job : jobs_) job->thread.request_stop();
}

bool Jobs::is_running(const std::string& name) const {
    return std::ranges::any_of(jobs_, [&](const auto& job) { return job->name == name && !job->cancelled(); });
}

std::optional<Jobs::Progress> Jobs::progress() const {
    for (const auto& job : jobs_) {
        if (!job->cancelled()) return Progress{job->title, float(job->percent) / 100};
    }
    return std::nullopt;
}

Jobs::Report Jobs::finish() {
    Report report;
    for (auto next = jobs_.begin(); next != jobs_.end();) {
        if (!(*next)->done) {
            ++next;
            continue;
        }
        // Out of the list first: a completion may start or cancel jobs.
        const std::unique_ptr<Job> job = std::move(*next);
        next = jobs_.erase(next);
        if (job->cancelled()) continue;
        report.warnings.insert(report.warnings.end(), job->warnings.begin(), job->warnings.end());
        if (job->error) report.errors.push_back(*job->error);
        if (job->completion) job->completion();
    }
    return report;
}

}  // namespace burnish
