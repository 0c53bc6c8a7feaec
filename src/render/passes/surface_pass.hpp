#pragma once

#include "render/passes/reflection_pass.hpp"
#include "render/passes/surface_shader.hpp"

namespace burnish {

// The opaque surfaces, in a multisampled HDR target that is transparent where there are none.
class SurfacePass {
public:
    void draw(const SurfaceShader& shader, const OcclusionPass& occlusion, ReflectionPass& reflections);

    const gl::Texture& color() const { return color_; }
    const gl::Texture& depth() const { return depth_; }

private:
    gl::Texture color_;
    gl::Texture depth_;
};

}  // namespace burnish
