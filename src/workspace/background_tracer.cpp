#include "workspace/background_tracer.hpp"

#include <algorithm>
#include <chrono>
#include <mutex>
#include <utility>

#include "workspace/render_method.hpp"

namespace burnish {
namespace {

// Passes grow until they take this long, so that showing them is a small part of the work.
constexpr std::chrono::milliseconds longest_pass{600};

}  // namespace

struct BackgroundTracer::Mailbox {
    std::mutex mutex;
    std::optional<Pass> pass;

    std::optional<Pass> exchange(std::optional<Pass> newer) {
        const std::lock_guard lock(mutex);
        return std::exchange(pass, std::move(newer));
    }
};

bool BackgroundTracer::is_tracing(const Shot& shot) const {
    return shot_ == tracer_shot(shot);
}

void BackgroundTracer::start(const Shot& shot) {
    stop();
    shot_ = tracer_shot(shot);
    mailbox_ = std::make_shared<Mailbox>();
    auto refine = [this, traced = *shot_, mailbox = mailbox_,
                   earlier = std::move(thread_)](const std::stop_token& token) mutable {
        if (earlier.joinable()) earlier.join();  // here, so that the window need not wait
        if (token.stop_requested()) return;
        try {
            tracer_.start(traced);
            const int wanted = traced_samples(traced.settings);
            for (int batch = 1; tracer_.samples() < wanted && !token.stop_requested();) {
                const auto began = std::chrono::steady_clock::now();
                tracer_.add_samples(std::min(batch, wanted - tracer_.samples()), {.stop = token});
                mailbox->exchange(Pass{.image = tracer_.image(), .samples = tracer_.samples()});
                wake_();
                if (2 * (std::chrono::steady_clock::now() - began) < longest_pass) batch *= 2;
            }
        } catch (const std::exception& error) {
            mailbox->exchange(Pass{.error = error.what()});  // nobody reads a cancelled run's mailbox
            wake_();
        }
    };
    thread_ = std::jthread(std::move(refine));
}

void BackgroundTracer::stop() {
    thread_.request_stop();
    shot_.reset();
    mailbox_.reset();
}

std::optional<BackgroundTracer::Pass> BackgroundTracer::take() {
    return mailbox_ ? mailbox_->exchange(std::nullopt) : std::nullopt;
}

}  // namespace burnish
