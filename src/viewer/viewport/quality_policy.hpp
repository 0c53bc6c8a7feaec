#pragma once

#include <vector>

#include "scene/settings/settings.hpp"

namespace burnish {

// Chooses, from measured frame times, how much quality to give up while things move. Step 0 gives up nothing.
class QualityPolicy {
public:
    static constexpr int step_count = 10;
    static constexpr int bare_step = 4;  // the first with no effects

    // The default leaves room, within 20 frames a second, for starting the next. The window draws meanwhile.
    explicit QualityPolicy(double budget_ms = 45) : budget_ms_(budget_ms) {}

    // For a device that is known to be slow. Its first picture then comes sooner, and compiles what orbiting needs.
    void start_bare() { step_ = bare_step; }

    int step() const { return step_; }

    // Learns from a frame drawn at any step; those drawn at rest, at step 0, count too. The first after a change of
    // step is ignored, as it may have compiled shaders.
    void record(int drawn_step, double milliseconds);

private:
    double allowed_ms() const;
    int first_step_within_budget(int measured_step, double milliseconds) const;

    double budget_ms_;
    int step_ = 0;
    int timed_step_ = -1;
    double last_ms_ = 0;
    double least_ms_ = 0;        // what the last step takes
    std::vector<double> times_;  // the latest frames at timed_step_
    std::size_t patience_ = 8;   // how many quick frames earn a better step
    bool on_trial_ = false;      // the step was just raised
};

// The settings with the resolution and effects of a step.
Settings reduce_quality(Settings settings, int step);

}  // namespace burnish
