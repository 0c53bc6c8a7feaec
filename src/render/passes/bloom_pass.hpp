#pragma once

#include <array>

#include <array>

#include "render/radiance.hpp"

namespace burnish {

// Three Gaussians of what is bright, at 1/16, 1/8 and 1/4 of the frame's size, each added to the next.
class BloomPass {
public:
    static constexpr int level_count = 3;

    // Gives the sum of the levels, each of which holds all the bright light; null with bloom off.
    const gl::Texture* draw(const Frame& frame, const Radiance& radiance);

private:
    struct Level {
        gl::Texture bright;  // then the blur's halfway point
        gl::Texture sum;
    };

    std::array<Level, level_count> levels_;  // the largest first
};

}  // namespace burnish
