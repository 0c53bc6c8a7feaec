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
// Fewer paths denoise to a worse picture than real time's.
constexpr int first_denoised_samples = 8;
// A larger picture is denoised in tiles and shown once, as its film would take over half a gigabyte.
constexpr int most_refined_pixels = 1920 * 1200;

constexpr std::chrono::seconds quick_picture{5};
constexpr int trial_divisor = 8;  // of the width and the height

using Clock = std::chrono::steady_clock;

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

void BackgroundTracer::start(const Shot& shot, bool only_if_quick) {
    stop();
    shot_ = tracer_shot(shot);
    mailbox_ = std::make_shared<Mailbox>();
    auto work = [this, only_if_quick, traced = *shot_, mailbox = mailbox_,
                 earlier = std::move(thread_)](const std::stop_token& token) mutable {
        if (earlier.joinable()) earlier.join();  // here, so that the window need not wait
        if (token.stop_requested()) return;
        const auto post = [&](Pass pass) {
            mailbox->exchange(std::move(pass));
            wake_();
        };
        try {
            if (only_if_quick && !is_quick(traced, {.stop = token})) return post({.too_slow = true});
            refine(traced, {.stop = token}, post);
        } catch (const std::exception& error) {
            post({.error = error.what()});  // nobody reads a cancelled run's mailbox
        }
    };
    thread_ = std::jthread(std::move(work));
}

bool BackgroundTracer::is_quick(Shot shot, const Monitor& monitor) {
    PictureSettings& picture = shot.settings.picture;
    picture.width = std::max(picture.width / trial_divisor, 1);
    picture.height = std::max(picture.height / trial_divisor, 1);
    picture.denoiser = Denoiser::builtin;  // the other's start would be most of so small a picture's time
    tracer_.start(shot, {});
    tracer_.add_samples(0, monitor);  // builds what later shots use too, outside the timing
    const auto began = Clock::now();
    tracer_.trace(shot, monitor);
    return (Clock::now() - began) * trial_divisor * trial_divisor < quick_picture;
}

void BackgroundTracer::refine(const Shot& shot, const Monitor& monitor, const std::function<void(Pass)>& post) {
    const int wanted = traced_samples(shot.settings);
    const bool denoised = is_denoised(shot.settings);
    if (denoised && shot.size().x * shot.size().y > most_refined_pixels)
        return post({.image = tracer_.trace(shot, monitor), .samples = wanted});

    tracer_.start(shot);
    for (int batch = denoised ? first_denoised_samples : 1;
         tracer_.samples() < wanted && !monitor.stop.stop_requested();) {
        const auto began = Clock::now();
        tracer_.add_samples(std::min(batch, wanted - tracer_.samples()), monitor);
        post({.image = tracer_.image(monitor), .samples = tracer_.samples()});
        // Denoising costs as much as several paths, so those passes grow whatever they take.
        if (denoised) batch = 2 * tracer_.samples();
        if (!denoised && 2 * (Clock::now() - began) < longest_pass) batch *= 2;
    }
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
