#pragma once

#include <optional>
#include <thread>

#include "trace/path_tracer.hpp"

namespace burnish {

// The path tracer, refining on a thread of its own. No call waits for it.
class BackgroundTracer {
public:
    struct Pass {
        Image image;
        int samples = 0;
        std::string error;
    };

    explicit BackgroundTracer(std::function<void()> wake) : wake_(std::move(wake)) {}

    // Whether the work in hand serves this shot. Post-processing and the view make no difference to it.
    bool is_tracing(const Shot& shot) const;

    void start(const Shot& shot);
    void stop();

    // The newest pass, once.
    std::optional<Pass> take();

private:
    struct Mailbox;

    std::function<void()> wake_;
    std::optional<Shot> shot_;
    std::shared_ptr<Mailbox> mailbox_;
    PathTracer tracer_;
    std::jthread thread_;
};

}  // namespace burnish
