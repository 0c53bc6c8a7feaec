#pragma once

#include "render/illumination.hpp"

namespace burnish {

// The shadows on a ground that is otherwise invisible.
class GroundPass {
public:
    static void expect(const Frame& frame, const Illumination& light);

    // Gives the share of its light that the ground loses, at half size; null where there is no ground.
    const gl::Texture* draw(const Frame& frame, const Illumination& light);

private:
    gl::Texture noisy_shade_;
    gl::Texture shade_;
};

}  // namespace burnish
