#include "api/calls.hpp"

#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <deque>
#include <thread>
#include <utility>

namespace burnish {
namespace {

constexpr std::chrono::milliseconds report_interval{50};

std::atomic<pid_t> process_with_thread = 0;

class LibraryThread {
public:
    // Never destroyed, as a session with static lifetime may need it after main().
    static LibraryThread& get() {
        static auto* const thread = new LibraryThread;
        return *thread;
    }

    void post(std::function<void()> task) {
        const std::lock_guard lock(mutex_);
        tasks_.push_back(std::move(task));
        posted_.notify_one();
    }

private:
    LibraryThread() {
        process_with_thread = getpid();
        std::thread([this] {
            while (true) take()();
        }).detach();
    }

    std::function<void()> take() {
        std::unique_lock lock(mutex_);
        posted_.wait(lock, [this] { return !tasks_.empty(); });
        std::function<void()> task = std::move(tasks_.front());
        tasks_.pop_front();
        return task;
    }

    std::mutex mutex_;
    std::condition_variable posted_;
    std::deque<std::function<void()>> tasks_;
};

std::exception_ptr public_error_of(const std::function<void()>& work) {
    try {
        work();
        return nullptr;
    } catch (const Cancelled& error) {
        return std::make_exception_ptr(CancelledError(error.what()));
    } catch (const UsageError& error) {
        return std::make_exception_ptr(ArgumentError(error.what()));
    } catch (const std::runtime_error& error) {
        return std::make_exception_ptr(SessionError(error.what()));
    } catch (...) {
        return std::current_exception();
    }
}

}  // namespace

struct Calls::Call {
    std::uint64_t earlier_cancellations = 0;
    bool abandoned = false;  // a callback has thrown
    bool done = false;
    std::condition_variable finished;
    std::exception_ptr error;

    std::vector<std::string> warnings;
    std::string activity = "Working";
    float fraction = 0;
};

void Calls::run(const std::function<void()>& work) {
    if (lost_library_thread()) {
        throw SessionError(
            "this process was forked after its parent had used Burnish, whose threads and OpenGL context do not "
            "survive that: fork before the first call, or start workers afresh (in Python, the 'spawn' method)");
    }
    Call call{.earlier_cancellations = cancellations_};
    LibraryThread::get().post([&] { work_on(call, work); });
    try {
        attend(call);
    } catch (...) {
        std::unique_lock lock(mutex_);
        call.abandoned = true;
        call.finished.wait(lock, [&] { return call.done; });  // the work refers to the caller's arguments
        throw;
    }
    if (call.error) std::rethrow_exception(call.error);
}

void Calls::work_on(Call& call, const std::function<void()>& work) {
    std::unique_lock lock(mutex_);
    running_ = &call;
    lock.unlock();
    call.error = public_error_of(work);
    lock.lock();
    running_ = nullptr;
    call.done = true;
    call.finished.notify_one();
}

void Calls::attend(Call& call) {
    for (bool done = false; !done;) {
        std::unique_lock lock(mutex_);
        done = call.finished.wait_for(lock, report_interval, [&] { return call.done; });
        const std::vector<std::string> warnings = std::exchange(call.warnings, {});
        const std::string activity = call.activity;
        const float fraction = call.fraction;
        const ProgressHandler on_progress = on_progress_;
        lock.unlock();

        for (const std::string& warning : warnings) {
            if (on_warning_) on_warning_(warning);
        }
        if (on_progress && !done) on_progress(activity, fraction);
    }
}

Monitor Calls::monitor() {
    const auto on_warning = [this](const std::string& message) {
        const std::lock_guard lock(mutex_);
        if (running_ != nullptr) running_->warnings.push_back(message);
    };
    const auto on_progress = [this](std::string_view activity, float fraction) {
        stop_if_cancelled();
        const std::lock_guard lock(mutex_);
        if (running_ == nullptr) return;
        running_->activity = activity;
        running_->fraction = fraction;
    };
    return {on_warning, on_progress};
}

void Calls::stop_if_cancelled() {
    const std::lock_guard lock(mutex_);
    if (running_ == nullptr) return;
    if (running_->abandoned || running_->earlier_cancellations != cancellations_) throw Cancelled();
}

void Calls::set_progress_handler(ProgressHandler handler) {
    const std::lock_guard lock(mutex_);
    on_progress_.swap(handler);
}

bool lost_library_thread() {
    return process_with_thread != 0 && process_with_thread != getpid();
}

}  // namespace burnish
