#pragma once

#include <algorithm>
#include <optional>
#include <utility>

namespace burnish {

// Decides when a sketch stands in for a picture that is late, as while its shaders compile. Times are in seconds.
class SketchPolicy {
public:
    // `behind` is whether the camera or the shapes differ from those on show.
    bool wants_sketch(bool behind, double now) {
        behind_since_ = behind ? std::optional(behind_since_.value_or(now)) : std::nullopt;
        return behind && (sketching_ || now - behind_since_.value_or(now) > patience());
    }

    void note_sketch() { sketching_ = true; }
    bool is_sketching() const { return sketching_; }

    // Whether to show a frame that took so long. A late one would take a newer sketch's camera back.
    bool takes_frame(double seconds, bool moving, bool older_than_sketch) {
        const bool late = seconds > patience();
        if (moving) usual_ = std::min(seconds, std::exchange(last_, seconds));
        if (late && sketching_ && older_than_sketch) return false;
        sketching_ = false;
        behind_since_.reset();
        return true;
    }

private:
    // Where every moving frame is slow, sketches between them would flicker.
    double patience() const { return std::max(0.15, 2 * usual_); }

    std::optional<double> behind_since_;
    bool sketching_ = false;
    double last_ = 0;
    double usual_ = 0;
};

}  // namespace burnish
