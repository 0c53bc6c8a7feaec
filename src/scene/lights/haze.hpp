#pragma once

#include "scene/staging/stage.hpp"

namespace burnish {

// Where a stage's haze lies, as lib/haze.glsl takes it.
struct Haze {
    float density = 0;  // 0 where there is none
    vec4 sphere{0};
    float ground = 0;
};

inline Haze find_haze(const Stage& stage, const Settings& settings) {
    constexpr float no_ground = -1e30F;
    if (stage.radius == 0) return {};
    return {settings.atmosphere.haze, vec4(stage.bounds.center(), stage.radius),
            settings.transport.ground ? stage.bounds.min.y : no_ground};
}

}  // namespace burnish
