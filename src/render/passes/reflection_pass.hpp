#pragma once

#include "render/passes/occlusion_pass.hpp"

namespace burnish {

// Screen-space reflections for the largest flat, shiny objects: floors, walls and table tops. These are drawn after the
// rest, whose picture they mirror, so a frame needs nothing from the one before.
class ReflectionPass {
public:
    // Says whether the frame has such mirrors, and anything for them to show.
    bool choose_mirrors(const Frame& frame);
    bool is_mirror(const Instance& instance, const Material& material) const;

    // `lit` holds all the opaque surfaces but the mirrors.
    void draw(const Frame& frame, const OcclusionPass& occlusion, const gl::Texture& lit);

    // For surface/mirror_screen.glsl.
    static void define(gl::ProgramSpec& spec) { spec.defines["MIRROR"] = "surface/mirror_screen.glsl"; }
    void bind(const Frame& frame, const gl::Program& program) const;

private:
    float least_radius_ = infinity;
    gl::Texture reflections_;
};

}  // namespace burnish
