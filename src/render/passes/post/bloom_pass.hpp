#pragma once

#include <array>

#include "render/radiance.hpp"

namespace burnish {

#include "lib/bloom.glsl"

class BloomPass {
public:
    // Gives the sum of the levels, each of which holds all the bright light; null with bloom off.
    const gl::Texture* draw(const Frame& frame, const Radiance& radiance);

private:
    struct Level {
        gl::Texture bright;  // then the blur's halfway point
        gl::Texture sum;
    };

    std::array<Level, BLOOM_LEVELS> levels_;  // the largest first
};

}  // namespace burnish
