#include "viewer/viewport/quality_policy.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace burnish {
namespace {

struct QualityStep {
    float scale;
    bool msaa, global_illumination, bloom, shadows;
    double cost;  // a rough guess, used only to skip steps that cannot be enough
};

constexpr std::array<QualityStep, QualityPolicy::step_count> quality_steps = {{
    {1, true, true, true, true, 1},
    {1, false, true, true, true, 0.6},
    {0.75F, false, false, true, true, 0.25},
    {0.5F, false, false, true, true, 0.13},
    {0.5F, false, false, false, false, 0.09},
    {0.44F, false, false, false, false, 0.077},
    {0.38F, false, false, false, false, 0.066},
    {0.33F, false, false, false, false, 0.057},
    {0.29F, false, false, false, false, 0.051},
    {0.25F, false, false, false, false, 0.045},
}};

constexpr std::size_t most_patience = 256;  // frames: about ten seconds at the budget
constexpr std::size_t patience_growth = 4;  // after a failed trial, so that the quality does not flicker
constexpr double frozen_budgets = 8;        // a frame this many times over the budget feels like a freeze
// Where no step fits the budget, much of the time is not spent on pixels. Twice as long buys four times as many.
constexpr double hopeless_allowance = 2;
constexpr float coarse_lod_factor = 3;  // about a pixel of error, at the default

}  // namespace

void QualityPolicy::record(int drawn_step, double milliseconds) {
    // Two such frames running are no hiccup, and to wait for a third would stall the picture.
    const double last = std::exchange(last_ms_, milliseconds);
    if (drawn_step != timed_step_) {
        timed_step_ = drawn_step;
        times_.clear();
        return;
    }
    if (const double least = std::min(last, milliseconds); least > frozen_budgets * allowed_ms()) {
        step_ = std::max(step_, first_step_within_budget(drawn_step, least));
    }
    times_.push_back(milliseconds);
    if (times_.size() > most_patience) times_.erase(times_.begin());
    if (times_.size() < 3) return;

    // The median of three, so that one hiccup changes nothing.
    std::array<double, 3> latest{};
    std::copy(times_.end() - 3, times_.end(), latest.begin());
    std::ranges::sort(latest);
    const double typical = latest[1];
    least_ms_ = drawn_step == step_count - 1 ? typical : std::min(least_ms_, typical);

    if (drawn_step < step_) {
        if (typical <= allowed_ms()) step_ = drawn_step;
    } else if (typical > allowed_ms()) {
        if (on_trial_) patience_ = std::min(patience_growth * patience_, most_patience);
        on_trial_ = false;
        step_ = first_step_within_budget(drawn_step, typical);
    } else if (times_.size() >= patience_) {
        const double slowest = *std::max_element(times_.end() - std::ptrdiff_t(patience_), times_.end());
        const int better = first_step_within_budget(drawn_step, slowest);
        on_trial_ = better < step_;
        if (on_trial_) step_ = (step_ + better) / 2;  // halfway, as the costs are guesses
    }
}

double QualityPolicy::allowed_ms() const {
    return least_ms_ > budget_ms_ ? hopeless_allowance * least_ms_ : budget_ms_;
}

int QualityPolicy::first_step_within_budget(int measured_step, double milliseconds) const {
    const double full_ms = milliseconds / quality_steps[measured_step].cost;
    int step = 0;
    while (step + 1 < step_count && full_ms * quality_steps[step].cost > allowed_ms()) ++step;
    return step;
}

Settings reduce_quality(Settings settings, int step) {
    const QualityStep& kept = quality_steps[step];
    settings.picture.width = std::max(1, int(float(settings.picture.width) * kept.scale));
    settings.picture.height = std::max(1, int(float(settings.picture.height) * kept.scale));
    if (!kept.msaa) settings.raster.msaa = 1;
    if (!kept.shadows) settings.raster.lod_error *= coarse_lod_factor;  // with shadows, it would redraw their maps
    // An effect stays while it is what the view shows.
    settings.transport.global_illumination &= kept.global_illumination || settings.view.kind == View::occlusion;
    settings.post.bloom &= kept.bloom || settings.view.kind == View::bloom;
    settings.transport.shadows &= kept.shadows || settings.view.kind == View::shadow_map;
    return settings;
}

}  // namespace burnish
