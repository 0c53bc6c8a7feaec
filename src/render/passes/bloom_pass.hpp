#pragma once

#include <array>

#include "render/passes/backdrop.hpp"

namespace burnish {

// The exposed radiance of a frame, before any post-processing: the surfaces over the backdrop.
struct Radiance {
    const gl::Texture& surfaces;
    const Backdrop& backdrop;

    // Starts a program that includes post/surfaces.glsl and post/background.glsl.
    const gl::Program& use(const Frame& frame, gl::ProgramSpec spec) const {
        spec.defines["SAMPLES"] = std::to_string(surfaces.spec().samples);
        spec.vertex = "post/sky_ray.vert";
        backdrop.define(spec);
        const gl::Program& program = frame.programs.use(spec);
        backdrop.bind(frame, program);
        return program.set("surfaces", surfaces);
    }
};

// Three Gaussians of what is bright, at 1/16, 1/8 and 1/4 of the frame's size, each added to the next.
class BloomPass {
public:
    static constexpr int level_count = 3;

    void draw(const Frame& frame, const Radiance& radiance);

    // The sum of the levels, each of which holds all the bright light.
    const gl::Texture& glow() const { return levels_.front().sum; }

private:
    struct Level {
        gl::Texture bright;  // then the blur's halfway point
        gl::Texture sum;
    };

    std::array<Level, level_count> levels_;  // the largest first
};

}  // namespace burnish
