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
        bool too_slow = false;  // so nothing more will come
    };

    BackgroundTracer(std::shared_ptr<GeometryCache> geometries, std::function<void()> wake)
        : wake_(std::move(wake)), tracer_(std::move(geometries)) {}

    // Whether the work in hand serves this shot. Most post-processing and the view make no difference to it.
    bool is_tracing(const Shot& shot) const;

    // With `only_if_quick`, a small trial decides first whether the picture would take more than a few seconds.
    void start(const Shot& shot, bool only_if_quick = false);
    void stop();

    // The newest pass, once.
    std::optional<Pass> take();

private:
    struct Mailbox;

    bool is_quick(Shot shot, const Monitor& monitor);
    void refine(const Shot& shot, const Monitor& monitor, const std::function<void(Pass)>& post);

    std::function<void()> wake_;
    std::optional<Shot> shot_;
    std::shared_ptr<Mailbox> mailbox_;
    PathTracer tracer_;
    std::jthread thread_;
};

}  // namespace burnish
