#pragma once

#include "render/surface_shader.hpp"

namespace burnish {

// Screen-space reflections for the shiny surfaces that have no mirror map: floors, walls and table tops. It lights the
// scene once at half size, so that the frame needs nothing from the one before.
class ReflectionPass {
public:
    void draw(const SurfaceShader& shader, const OcclusionPass& occlusion);

    // For surface/mirror_screen.glsl.
    void define(gl::ProgramSpec& spec) const;
    void bind(const Frame& frame, const gl::Program& program) const;

private:
    void light_at_half_size(const SurfaceShader& shader, const OcclusionPass& occlusion);

    bool active_ = false;
    gl::Texture lit_;
    gl::Texture depth_;
    gl::Texture reflections_;
};

}  // namespace burnish
