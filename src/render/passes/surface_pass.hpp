#pragma once

#include "render/passes/reflection_pass.hpp"
#include "render/passes/surface_shader.hpp"

namespace burnish {

// A multisampled HDR target that is transparent where there are no surfaces.
struct SurfaceBuffers {
    gl::Texture color;
    gl::Texture depth;
};

// The opaque surfaces, in two steps.
class SurfacePass {
public:
    const SurfaceBuffers& draw(const SurfaceShader& shader, const ScreenLight* screen, const Reflectors& left_out);
    void add_reflectors(const SurfaceShader& shader, const ScreenLight& screen, const Reflectors& reflectors,
                        const gl::Texture& reflections) const;

private:
    SurfaceBuffers buffers_;
};

}  // namespace burnish
