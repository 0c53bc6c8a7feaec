#pragma once

#include <atomic>
#include <burnish/burnish.hpp>
#include <mutex>

#include "core/monitor.hpp"

namespace burnish {

// Runs one session's calls on the library's thread, which alone touches OpenGL. The caller waits, and meanwhile passes
// warnings and progress to the callbacks, so that no code of the user's runs on our threads.
class Calls {
public:
    explicit Calls(std::function<void(const std::string&)> on_warning) : on_warning_(std::move(on_warning)) {}

    // Throws what the work did, as one of the public header's errors.
    void run(const std::function<void()>& work);

    // For the work to report to.
    Monitor monitor();

    // The work's last chance to stop before it changes the session.
    void stop_if_cancelled();

    void cancel() { ++cancellations_; }
    void set_progress_handler(ProgressHandler handler);

private:
    struct Call;

    void work_on(Call& call, const std::function<void()>& work);
    void attend(Call& call);

    std::function<void(const std::string&)> on_warning_;
    std::atomic<std::uint64_t> cancellations_ = 0;

    std::mutex mutex_;  // for these two, and for every Call
    ProgressHandler on_progress_;
    Call* running_ = nullptr;
};

// True in the child of a process that had called the library: its threads, and the driver's, were left behind.
bool lost_library_thread();

}  // namespace burnish
