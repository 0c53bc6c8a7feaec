#pragma once

#include "core/math.hpp"

namespace burnish {

// In the window's units, from its top left corner.
struct Area {
    vec2 min{0};
    vec2 max{0};

    vec2 size() const { return max - min; }
    vec2 center() const { return 0.5F * (min + max); }
    Area inset(float left, float right) const { return {min + vec2(left, 0), max - vec2(right, 0)}; }
};

}  // namespace burnish
