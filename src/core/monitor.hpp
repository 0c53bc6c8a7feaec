#pragma once

#include <functional>
#include <stop_token>
#include <string>

#include "core/error.hpp"

namespace burnish {

// Thrown out of long work that was asked to stop.
struct Cancelled : Error {
    Cancelled() : Error("cancelled") {}
};

// How long work talks to whoever started it. The callbacks may be called from several threads at once.
struct Monitor {
    std::function<void(const std::string& message)> on_warning;
    std::function<void(std::string_view activity, float fraction)> on_progress;
    std::stop_token stop;

    template <class... Args>
    void warn(fmt::format_string<Args...> message, Args&&... args) const {
        if (on_warning) on_warning(fmt::format(message, std::forward<Args>(args)...));
    }

    // Also the point at which work is cancelled.
    void progress(std::string_view activity, float fraction) const {
        if (stop.stop_requested()) throw Cancelled();
        if (on_progress) on_progress(activity, fraction);
    }
};

// The same, but it passes each distinct warning on only once.
Monitor warning_once(Monitor monitor);

}  // namespace burnish
